id: huco.continuous
title: Acetal joints are for intermittent use
when: joint.rating_method == "huco"
require: duty.continuous == false
otherwise: review
message: the duty is continuous, and the joint is rated for intermittent use
remedy: Ask the maker about wear in continuous running, or use a steel joint.
passed: the duty is intermittent
basis: maker
source: Huco, catalogue P-7293-HD-A4, 8/20
examples:
  - {joint: {rating_method: huco}, duty: {continuous: false}, outcome: pass}
  - {joint: {rating_method: huco}, duty: {continuous: true}, outcome: fail}
  # A duty that does not say is taken as intermittent.
  - {joint: {rating_method: huco}, duty: {speed: 100 rpm}, outcome: pass}
  - {joint: {standard: DIN 808}, duty: {continuous: true}, outcome: not_applicable}
