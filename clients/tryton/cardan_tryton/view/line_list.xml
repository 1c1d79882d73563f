<?xml version="1.0"?>
<data>
  <xpath expr="/tree" position="inside">
    <field name="cardan_standing" optional="0"/>
    <button name="cardan_select"/>
  </xpath>
</data>
