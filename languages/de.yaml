format: 1
name: Deutsch
decimal_mark: ','
capitalises_nouns: true
texts:
  Test certificate: Prüfzertifikat
  Valid: Gültig
  passed: erfüllt
  Item: Prüfgegenstand
  Standing loss: Warmhalteverlust
messages:
  layer {n}: Schicht {n}
