<?xml version="1.0"?>
<tryton>
  <data>
    <record model="ir.message" id="msg_out_of_reach">
      <field name="text">Cardan is out of reach, so nothing was done: %(reason)s</field>
    </record>
    <record model="ir.message" id="msg_refused">
      <field name="text">%(subject)s: %(reason)s</field>
    </record>
    <record model="ir.message" id="msg_no_product">
      <field name="text">There is no product for "%(item)s". Give a product its order code as the manufacturer part number, or set the product for other joints in the purchase configuration.</field>
    </record>
    <record model="ir.message" id="msg_not_selected">
      <field name="text">%(subject)s has a duty, but its joint has not been selected.</field>
    </record>
    <record model="ir.message" id="msg_other_product">
      <field name="text">%(subject)s: the product is not the selected "%(item)s". Select the joint again.</field>
    </record>
    <record model="ir.message" id="msg_other_description">
      <field name="text">%(subject)s: the description must begin with the line "%(item)s". Select the joint again.</field>
    </record>
    <record model="ir.message" id="msg_no_pieces">
      <field name="text">%(subject)s: the quantity of "%(item)s" is no number of pieces. Select the joint again.</field>
    </record>
    <record model="ir.message" id="msg_by_buyer">
      <field name="text">Not on this purchase: %(pieces)s × %(item)s</field>
    </record>
    <record model="ir.message" id="msg_changed">
      <field name="text">%(subject)s is now %(standing)s</field>
    </record>
  </data>
</tryton>
