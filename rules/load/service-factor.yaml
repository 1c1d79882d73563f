id: load.service-factor
title: A stated service factor covers the load class and the driver
when: given(duty.service_factor) and machine_stated
require: duty.service_factor >= machine_service_factor
otherwise: review
message: a service factor of {observed} is below the {limit} that this load and driver call for
remedy: Leave the service factor out, or show from measurements or the machine's maker that it is enough.
passed: a service factor of {observed} covers the {limit} that this load and driver call for
basis: house
source: House assumption
examples:
  # A medium load on a diesel: 2.5 × 1.5 = 3.75.
  - {joint: {arrangement: single}, duty: {load_class: medium, driver: diesel, service_factor: 3.75}, outcome: pass}
  - {joint: {arrangement: single}, duty: {load_class: medium, driver: diesel, service_factor: 3.7}, outcome: fail}
  - {joint: {arrangement: single}, duty: {driver: small-diesel, service_factor: 1.9}, outcome: fail}
  - {joint: {arrangement: single}, duty: {load_class: heavy}, outcome: not_applicable}
  - {joint: {arrangement: single}, duty: {service_factor: 1}, outcome: not_applicable}
