title: A taper from CAD, with its straight runs given by their ends
kind: coax
unit: mm
table: polyline.csv
