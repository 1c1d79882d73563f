<?xml version="1.0"?>
<tryton>
  <data>
    <record model="ir.ui.view" id="line_form">
      <field name="model">purchase.line</field>
      <field name="inherit" ref="purchase.purchase_line_view_form"/>
      <field name="name">line_form</field>
    </record>
    <record model="ir.ui.view" id="line_list">
      <field name="model">purchase.line</field>
      <field name="inherit" ref="purchase.purchase_line_view_tree"/>
      <field name="name">line_list</field>
    </record>
    <record model="ir.ui.view" id="line_list_sequence">
      <field name="model">purchase.line</field>
      <field name="inherit" ref="purchase.purchase_line_view_tree_sequence"/>
      <field name="name">line_list</field>
    </record>
    <record model="ir.ui.view" id="configuration_form">
      <field name="model">purchase.configuration</field>
      <field name="inherit" ref="purchase.purchase_configuration_view_form"/>
      <field name="name">configuration_form</field>
    </record>
    <record model="ir.model.button" id="select_button">
      <field name="model">purchase.line</field>
      <field name="name">cardan_select</field>
      <field name="string">Select Joint</field>
    </record>
    <record model="ir.cron" id="follow_task">
      <field name="method">cardan.feed|follow</field>
      <field name="interval_number" eval="5"/>
      <field name="interval_type">minutes</field>
    </record>
    <record model="ir.ui.view" id="input_list">
      <field name="model">cardan.duty_input</field>
      <field name="type">tree</field>
      <field name="name">input_list</field>
    </record>
    <record model="ir.action.act_window" id="input_action">
      <field name="name">Duty Inputs</field>
      <field name="res_model">cardan.duty_input</field>
    </record>
    <menuitem id="input_menu" parent="purchase.menu_configuration" action="input_action"/>
    <record model="ir.model.access" id="input_access">
      <field name="model">cardan.duty_input</field>
      <field name="perm_read" eval="True"/>
      <field name="perm_write" eval="False"/>
      <field name="perm_create" eval="False"/>
      <field name="perm_delete" eval="False"/>
    </record>
    <record model="ir.model.access" id="input_access_admin">
      <field name="model">cardan.duty_input</field>
      <field name="group" ref="purchase.group_purchase_admin"/>
      <field name="perm_read" eval="True"/>
      <field name="perm_write" eval="True"/>
      <field name="perm_create" eval="True"/>
      <field name="perm_delete" eval="True"/>
    </record>
    <record model="ir.model.access" id="feed_access">
      <field name="model">cardan.feed</field>
      <field name="perm_read" eval="False"/>
      <field name="perm_write" eval="False"/>
      <field name="perm_create" eval="False"/>
      <field name="perm_delete" eval="False"/>
    </record>
  </data>
</tryton>
