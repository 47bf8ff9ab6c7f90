geometry: own-names.yaml
unit: mm
length: 20
functions: { asin: 1 + 0.5*sin(pi*deg/20)^4, log10: 1, weight: 1.05 }
