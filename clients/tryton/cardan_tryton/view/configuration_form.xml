<?xml version="1.0"?>
<data>
  <xpath expr="/form" position="inside">
    <separator string="Universal Joints" id="cardan" colspan="4"/>
    <label name="cardan_other_product"/>
    <field name="cardan_other_product"/>
    <label name="cardan_only_with_item_number"/>
    <field name="cardan_only_with_item_number"/>
  </xpath>
</data>
