# Written by warpline. "inner" is shifted to cancel the second-order reflection.
title: A 50 ohm air adapter from 3.5 mm to 7 mm, compensated
kind: coax
unit: mm
permittivity: 1
table: compensated-profile.csv
join: smooth
