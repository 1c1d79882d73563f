id: cv.irregularity
title: From least to greatest, the output speed swings no more than the duty allows
when: given(duty.max_irregularity)
require: irregularity <= duty.max_irregularity
otherwise: reject
message: output speed swings by {observed} from least to greatest, more than the {limit} allowed
remedy: Reduce the angle, or use two joints with equal angles and their forks in phase.
passed: output speed swings by {observed} from least to greatest, within the {limit} allowed
basis: standard
source: Kinematics of the universal joint; for one joint the swing is tan β × sin β
examples:
  # One joint at 24° swings by tan 24° × sin 24° = 18.11%, though its ± figure is only 9.5%.
  - {joint: {arrangement: single}, duty: {angle: 24 deg, max_irregularity: 18.2 %}, outcome: pass}
  - {joint: {arrangement: single}, duty: {angle: 24 deg, max_irregularity: 18.1 %}, outcome: fail}
  - {joint: {arrangement: double}, duty: {angle: 60 deg, max_irregularity: 0 %}, outcome: pass}
  - {joint: {arrangement: single}, duty: {max_irregularity: 5 %}, outcome: unknown}
  - {joint: {arrangement: single}, duty: {angle: 24 deg}, outcome: not_applicable}
