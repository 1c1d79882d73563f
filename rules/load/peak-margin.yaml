id: load.peak-margin
title: One of the part's ratings covers the peak torque
when: given(duty.peak_torque)
require: duty.peak_torque <= trusted_peak_torque
otherwise: review
message: a peak of {observed} is above the {limit} that this joint is known to stand
remedy: Ask the maker whether the joint stands this peak as often as it comes, or choose a larger joint.
passed: a peak of {observed} is within the {limit} that this joint is known to stand
undefined:
  cases:
    - {if: beyond_angle_table, then: "no torque factor is published for {working_angle} at one joint"}
basis: house
source: House assumption
examples:
  - {joint: {peak_torque: 0.85 Nm, break_torque: 1.5 Nm}, duty: {peak_torque: 0.84 Nm}, outcome: pass}
  # A third of a static or breaking torque.
  - {joint: {static_torque: 300 Nm}, duty: {peak_torque: 100 Nm}, outcome: pass}
  - {joint: {static_torque: 300 Nm}, duty: {peak_torque: 101 Nm}, outcome: fail}
  - {joint: {break_torque: 300 Nm}, duty: {peak_torque: 101 Nm}, outcome: fail}
  # A largest torque covers a peak only if the method rates by it.
  - {joint: {rating_method: rated-torque, max_torque: 50 Nm}, duty: {peak_torque: 50 Nm}, outcome: pass}
  - {joint: {rating_method: wear-product, max_torque: 50 Nm}, duty: {peak_torque: 50 Nm}, outcome: pass}
  - {joint: {rating_method: bearing-life, max_torque: 50 Nm}, duty: {peak_torque: 51 Nm}, outcome: fail}
  - {joint: {rating_method: torque-table, max_torque: 50 Nm}, duty: {peak_torque: 1 Nm}, outcome: unknown}
  # DIN 808, at any speed: 27 Nm × 0.65 at 20° = 17.55 Nm.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm}
    duty: {peak_torque: 17.55 Nm, speed: 460 rpm, angle: 20 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm}
    duty: {peak_torque: 17.6 Nm, speed: 460 rpm, angle: 20 deg}
    outcome: fail
  # A stainless double at 10° a joint: 27 Nm × 0.85 × 0.5 = 11.475 Nm.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm, arrangement: double, stainless: true}
    duty: {peak_torque: 11.5 Nm, angle: 20 deg}
    outcome: fail
  # A curve counts at its slowest point, and a borrowed F does not lift it.
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]]}
    duty: {peak_torque: 40 Nm, speed: 400 rpm, angle: 5 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]]}
    duty: {peak_torque: 40.1 Nm, speed: 400 rpm, angle: 5 deg}
    outcome: fail
  - {joint: {standard: DIN 808, bearing: plain, diameter: 25 mm}, duty: {peak_torque: 1 Nm, angle: 5 deg}, outcome: unknown}
  - {joint: {static_torque: 300 Nm}, duty: {torque: 200 Nm}, outcome: not_applicable}
