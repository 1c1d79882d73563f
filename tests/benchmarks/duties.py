"""Duties that differ from call to call, as a configurator's would."""

import random

from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.value_pb2 import Quantity


def duties(seed=1):
    """Endless. Each has a torque, a speed and a layout; half have a bore, and some ask for more."""
    chance = random.Random(seed)
    while True:
        duty = Duty(
            torque=Quantity(value=10 ** chance.uniform(-1.5, 2), unit="Nm"),
            speed=Quantity(value=10 ** chance.uniform(1.3, 3.3), unit="rpm"),
        )
        if chance.random() < 0.85:
            duty.angle.CopyFrom(Quantity(value=chance.uniform(2, 40), unit="deg"))
        else:
            duty.offset.CopyFrom(Quantity(value=chance.uniform(2, 40), unit="mm"))
            duty.span.CopyFrom(Quantity(value=chance.uniform(150, 500), unit="mm"))
        if chance.random() < 0.5:
            bore = chance.choice([6, 8, 10, 12, 16, 20, 25])
            duty.input_bore.CopyFrom(Quantity(value=bore, unit="mm"))
        if chance.random() < 0.3:
            duty.constant_velocity = True
        if chance.random() < 0.2:
            duty.max_diameter.CopyFrom(Quantity(value=chance.uniform(20, 70), unit="mm"))
        yield duty
