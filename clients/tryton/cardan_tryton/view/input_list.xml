<?xml version="1.0"?>
<tree editable="1">
  <field name="name"/>
  <field name="string"/>
  <field name="type_"/>
  <field name="help" expand="1"/>
</tree>
