<?xml version="1.0"?>
<data>
  <xpath expr="//page[@id='general']" position="after">
    <page string="Universal Joint" id="cardan">
      <field name="cardan_duty" colspan="4"/>
      <label name="cardan_drives"/>
      <field name="cardan_drives"/>
      <label name="cardan_joint"/>
      <field name="cardan_joint"/>
      <button name="cardan_select" icon="tryton-search" colspan="4"/>
      <label name="cardan_standing"/>
      <field name="cardan_standing"/>
      <label name="cardan_record"/>
      <field name="cardan_record" widget="url"/>
      <separator name="cardan_reason" colspan="2"/>
      <separator name="cardan_notes" colspan="2"/>
      <field name="cardan_reason" colspan="2"/>
      <field name="cardan_notes" colspan="2"/>
    </page>
  </xpath>
</data>
