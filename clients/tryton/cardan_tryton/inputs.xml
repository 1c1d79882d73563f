<?xml version="1.0"?>
<tryton>
  <data>
    <record model="cardan.duty_input" id="input_torque">
      <field name="name">torque</field>
      <field name="string">Torque</field>
      <field name="type_">char</field>
      <field name="help">The running torque, such as 10 Nm.</field>
    </record>
    <record model="cardan.duty_input" id="input_power">
      <field name="name">power</field>
      <field name="string">Power</field>
      <field name="type_">char</field>
      <field name="help">In place of the torque, such as 1.5 kW.</field>
    </record>
    <record model="cardan.duty_input" id="input_speed">
      <field name="name">speed</field>
      <field name="string">Speed</field>
      <field name="type_">char</field>
      <field name="help">Such as 200 rpm.</field>
    </record>
    <record model="cardan.duty_input" id="input_angle">
      <field name="name">angle</field>
      <field name="string">Angle</field>
      <field name="type_">char</field>
      <field name="help">Between the two shafts, such as 20 deg.</field>
    </record>
    <record model="cardan.duty_input" id="input_offset">
      <field name="name">offset</field>
      <field name="string">Offset</field>
      <field name="type_">char</field>
      <field name="help">In place of the angle: between two parallel shafts, such as 20 mm.</field>
    </record>
    <record model="cardan.duty_input" id="input_span">
      <field name="name">span</field>
      <field name="string">Span</field>
      <field name="type_">char</field>
      <field name="help">From hub face to hub face, such as 200 mm.</field>
    </record>
    <record model="cardan.duty_input" id="input_span_max">
      <field name="name">span_max</field>
      <field name="string">Longest Span</field>
      <field name="type_">char</field>
      <field name="help">In travel, such as 240 mm.</field>
    </record>
    <record model="cardan.duty_input" id="input_input_bore">
      <field name="name">input_bore</field>
      <field name="string">Input Bore</field>
      <field name="type_">char</field>
      <field name="help">Such as 16 mm. Alone, it stands for both ends.</field>
    </record>
    <record model="cardan.duty_input" id="input_output_bore">
      <field name="name">output_bore</field>
      <field name="string">Output Bore</field>
      <field name="type_">char</field>
      <field name="help">Such as 20 mm.</field>
    </record>
    <record model="cardan.duty_input" id="input_bore_form">
      <field name="name">bore_form</field>
      <field name="string">Bore Form</field>
      <field name="type_">char</field>
      <field name="help">Such as round, keyway or square.</field>
    </record>
    <record model="cardan.duty_input" id="input_load_class">
      <field name="name">load_class</field>
      <field name="string">Load Class</field>
      <field name="type_">char</field>
      <field name="help">steady, light, medium or heavy.</field>
    </record>
    <record model="cardan.duty_input" id="input_driver">
      <field name="name">driver</field>
      <field name="string">Driver</field>
      <field name="type_">char</field>
      <field name="help">Such as electric or diesel.</field>
    </record>
    <record model="cardan.duty_input" id="input_service_factor">
      <field name="name">service_factor</field>
      <field name="string">Service Factor</field>
      <field name="type_">float</field>
      <field name="help">Multiplies the torque, in place of the load class and the driver.</field>
    </record>
    <record model="cardan.duty_input" id="input_peak_torque">
      <field name="name">peak_torque</field>
      <field name="string">Peak Torque</field>
      <field name="type_">char</field>
      <field name="help">At a start or a stall, such as 40 Nm.</field>
    </record>
    <record model="cardan.duty_input" id="input_life">
      <field name="name">life</field>
      <field name="string">Life</field>
      <field name="type_">char</field>
      <field name="help">Such as 5000 h.</field>
    </record>
    <record model="cardan.duty_input" id="input_temperature_max">
      <field name="name">temperature_max</field>
      <field name="string">Highest Temperature</field>
      <field name="type_">char</field>
      <field name="help">Such as 80 degC.</field>
    </record>
    <record model="cardan.duty_input" id="input_max_diameter">
      <field name="name">max_diameter</field>
      <field name="string">Largest Diameter</field>
      <field name="type_">char</field>
      <field name="help">Such as 40 mm.</field>
    </record>
    <record model="cardan.duty_input" id="input_constant_velocity">
      <field name="name">constant_velocity</field>
      <field name="string">Constant Velocity</field>
      <field name="type_">boolean</field>
      <field name="help">The output must turn as evenly as the input.</field>
    </record>
    <record model="cardan.duty_input" id="input_continuous">
      <field name="name">continuous</field>
      <field name="string">Continuous</field>
      <field name="type_">boolean</field>
      <field name="help">The drive runs for long periods without rest.</field>
    </record>
    <record model="cardan.duty_input" id="input_corrosive">
      <field name="name">corrosive</field>
      <field name="string">Corrosive</field>
      <field name="type_">boolean</field>
      <field name="help">The joint meets water, salt or chemicals.</field>
    </record>
    <record model="cardan.duty_input" id="input_made_to_order">
      <field name="name">made_to_order</field>
      <field name="string">Made to Order</field>
      <field name="type_">boolean</field>
      <field name="help">The joint may be bored, keyed or adapted.</field>
    </record>
  </data>
</tryton>
