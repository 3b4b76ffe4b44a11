# The German wording of certificates and reports: English on the left, German on the right.
#
# For another language, copy this file to its code (fr.yaml), set the three entries below, and translate every
# right-hand side. Keep each {placeholder}, in any order. tests/certificate/test_catalogues.py names what is missing.
#
# `texts` are looked up whole. `messages` arrive with their placeholders filled in, and are recognised by their wording:
#   {n}         a number, which gets the decimal mark         {phrase}   a text that is translated in turn
#   {quantity}  a number with its unit, likewise              {list}     names, perhaps ending in "and 3 more"
# Any other placeholder is the user's own text, and is kept. Digits tell two of a kind apart: {n}, {n2}.
#
# Use one term for one thing, and keep different titles different. Write a quantity as number, space and unit (25 K), so
# that its US equivalent can be added. A long word in a title must fit its table cell.
format: 1
name: Deutsch
decimal_mark: ','
capitalises_nouns: true

texts:
  # The document
  Test certificate: Prüfzertifikat
  Test report: Prüfbericht
  Recomputed copy: Nachgerechnete Kopie
  No. {number}: Nr. {number}
  Page {number} of: Seite {number} von
  End of document: Ende des Dokuments
  Not a certificate: Kein Zertifikat
  simulated data: simulierte Daten
  "Simulated data: not a measurement of a real product": "Simulierte Daten: keine Messung an einem realen Produkt"
  Drawn from the files inside certificate {number}.: Erstellt aus den im Zertifikat {number} eingebetteten Dateien.
  This document is unsigned, and is not a certificate.: Dieses Dokument ist nicht signiert und kein Zertifikat.
  This certificate replaces certificate {number}.: Dieses Zertifikat ersetzt das Zertifikat {number}.
  Remarks by the laboratory: Bemerkungen des Labors
  Photographs supplied by the laboratory: Vom Labor bereitgestellte Fotos
  "{low} to {high}": "{low} bis {high}"
  or: oder
  and: und
  to: bis
  "yes": ja
  "no": nein
  none: keiner

  # Particulars and signature
  Particulars: Allgemeine Angaben
  Item: Prüfgegenstand
  Store, as declared: Speicher laut Angabe
  Received: Eingangsdatum
  Customer: Auftraggeber
  Data from the customer: Daten des Auftraggebers
  Laboratory: Prüflabor
  Accreditation, as declared: Akkreditierung laut Angabe
  Place of test: Prüfort
  Date of test: Prüfdatum
  Operator: Durchgeführt von
  Date of issue: Ausstellungsdatum
  not stated: nicht angegeben
  "test {number}: {text}": "Prüfung {number}: {text}"
  serial number {serial}: Seriennummer {serial}
  Volume: Volumen
  Height: Höhe
  Heat capacity of solids: Wärmekapazität der Feststoffe
  Charged through a coil: Beladung über Wärmeübertrager
  Profile between sensors: Profil zwischen den Fühlern
  continuous-linear: stetig linear
  Phase change: Phasenwechsel
  The results apply only to the items tested. This document may be reproduced only in full.:
    Die Ergebnisse beziehen sich nur auf die geprüften Gegenstände. Dieses Dokument darf nur vollständig vervielfältigt
    werden.
  Signed electronically on {date} at {time} UTC with the key of {name}.:
    Elektronisch signiert am {date} um {time} UTC mit dem Schlüssel von {name}.
  Authorised by {name}: Freigegeben von {name}
  Valid only with the approving signature of {name}.: Nur gültig mit der Gegenzeichnung von {name}.
  "SHA-256 of the signer's key certificate: {digest}": "SHA-256 des Signaturzertifikats: {digest}"
  "Only the PDF file is signed. Check it with: {command}":
    "Nur die PDF-Datei ist signiert. Sie lässt sich prüfen mit: {command}"
  Nobody has signed or authorised this document.: Dieses Dokument wurde weder signiert noch freigegeben.

  # Verdicts
  Valid: Gültig
  Invalid: Ungültig
  Nonconforming: Nicht konform
  valid: gültig
  invalid: ungültig
  nonconforming: nicht konform
  The test met the conditions of its procedure.: Die Prüfung hat die Bedingungen ihres Prüfverfahrens erfüllt.
  The tests met the conditions of their procedures.: Die Prüfungen haben die Bedingungen ihrer Prüfverfahren erfüllt.
  The test did not meet the conditions of its procedure, so the results are for information only.:
    Die Prüfung hat die Bedingungen ihres Prüfverfahrens nicht erfüllt. Die Ergebnisse dienen daher nur zur Information.
  The test is valid, but a declared value is not met.:
    Die Prüfung ist gültig, aber ein deklarierter Wert wird nicht eingehalten.
  "Test {numbers}: {meaning}": "Prüfung {numbers}: {meaning}"
  "Tests {numbers}: {meaning}": "Prüfungen {numbers}: {meaning}"
  One condition of the procedure was not met, and was explained by the laboratory.:
    Eine Bedingung des Prüfverfahrens wurde nicht erfüllt; das Labor hat dies begründet.
  "{count} conditions of the procedure were not met, and were explained by the laboratory.":
    "{count} Bedingungen des Prüfverfahrens wurden nicht erfüllt; das Labor hat dies begründet."
  One condition could not be checked, because optional data were not supplied.:
    Eine Bedingung konnte nicht geprüft werden, weil optionale Daten fehlen.
  "{count} conditions could not be checked, because optional data were not supplied.":
    "{count} Bedingungen konnten nicht geprüft werden, weil optionale Daten fehlen."
  The declared values are met.: Die deklarierten Werte werden eingehalten.
  The declared values are met, some only conditionally.:
    Die deklarierten Werte werden eingehalten, einige jedoch nur bedingt.
  "Not met: {text}": "Nicht erfüllt: {text}"
  "Deviation: {text}": "Abweichung: {text}"
  There are warnings about the data; see the notes on the data of test {number}.:
    Zu den Messdaten liegen Warnungen vor; siehe die Hinweise zu den Messdaten der Prüfung {number}.

  # Method and results
  the laboratory's own procedure: Hausverfahren des Labors
  Procedure {id} of tesstd, version {version}.: Prüfverfahren {id} von tesstd, Version {version}.
  The laboratory's own procedure {id}, version {version}.: Hausverfahren {id} des Labors, Version {version}.
  "Method: {source}.": "Methode: {source}."
  The data are measured.: Die Daten sind gemessen.
  The data are simulated.: Die Daten sind simuliert.
  measured: gemessen
  simulated: simuliert
  calculated: berechnet
  The unit tested has the serial number {serial}.: Das geprüfte Exemplar hat die Seriennummer {serial}.
  Results: Ergebnisse
  Intermediate results: Zwischenergebnisse
  Quantity: Größe
  Symbol: Symbol
  Value: Wert
  Uncertainty: Messunsicherheit
  "Under these conditions:": "Unter diesen Bedingungen:"
  not computed, because {reason}: nicht berechnet, weil {reason}
  Overall: Gesamt
  Phases: Phasen
  Phase: Phase
  Time in h: Zeit in h
  These times count from the start of the evaluated period, {hours} h after the start of the log.:
    Diese Zeiten zählen ab dem Beginn des Auswertezeitraums, {hours} h nach Beginn der Aufzeichnung.
  Assumptions that the log cannot confirm: Annahmen, die die Aufzeichnung nicht bestätigen kann
  Deviations from the procedure: Abweichungen vom Prüfverfahren
  None were declared.: Es wurden keine angegeben.

  # Words that a parameter or a result can be
  with: mit
  without: ohne
  hot: Wärmespeicher
  cold: Kältespeicher
  very-small: sehr klein
  low: niedrig
  medium: mittel
  high: hoch
  storage: Speichergerät
  tabletop: Tischgerät
  grid-enabled: netzdienliches Gerät
  unspecified: nicht festgelegt

  # Conditions
  Test conditions and checks of the log: Prüfbedingungen und Kontrollen der Aufzeichnung
  Condition: Bedingung
  Measured: Messwert
  Limit: Grenzwert
  Limit set by: Festgelegt durch
  Status: Status
  source: Quelle
  laboratory: Labor
  tesstd: tesstd
  passed: erfüllt
  failed: nicht erfüllt
  explained: begründet
  not checked: ungeprüft
  "{title}: not checked, because {reason}.": "{title}: nicht geprüft, weil {reason}."
  cannot be measured, because {reason}: nicht bestimmbar, weil {reason}
  "{measured}, against a limit of {limit}": "{measured}, zulässig sind {limit}"
  "Not met, but explained by the laboratory: {miss}": "Nicht erfüllt, aber vom Labor begründet: {miss}"
  "Not checked until this is put right: {conditions}.": "Bis zur Behebung nicht geprüft: {conditions}."
  "Where: {places}": "Betroffen: {places}"
  at {start} {unit}: bei {start} {unit}
  from {start} to {end} {unit}: von {start} bis {end} {unit}
  Repeat the test.: Wiederholen Sie die Prüfung.
  h: h
  days: Tagen
  and in 1 more place: und 1 weitere Stelle
  and in {count} more places: und {count} weitere Stellen

  # Uncertainty
  The figure after ± is the expanded uncertainty (k = 2). For a value in %, it is in percentage points.:
    Die Zahl nach ± ist die erweiterte Messunsicherheit (k = 2). Bei einem Wert in % ist sie in Prozentpunkten
    angegeben.
  It was evaluated by linear propagation.: Sie wurde durch lineare Fortpflanzung ermittelt.
  It was evaluated by the Monte Carlo method ({trials} trials, seed {seed}).:
    Sie wurde nach der Monte-Carlo-Methode ermittelt ({trials} Versuche, Startwert {seed}).
  No measurement uncertainty is stated, because none was declared.:
    Eine Messunsicherheit wird nicht genannt, weil keine angegeben wurde.
  "This uncertainty omits the following inputs, for which none was declared: {inputs}.":
    "In dieser Messunsicherheit fehlen die folgenden Eingangsgrößen, für die keine angegeben wurde: {inputs}."
  "{name} has no uncertainty, because {reason}.": "{name}: ohne Angabe der Messunsicherheit, weil {reason}."
  "{name}: within the uncertainty, it could also be {others}.":
    "{name}: Im Rahmen der Messunsicherheit ist auch {others} möglich."
  Uncertainty budget of {index}: Messunsicherheitsbilanz für {index}
  Input quantity: Eingangsgröße
  Basis: Grundlage
  Standard uncertainty: Standardunsicherheit
  Share of variance: Varianzanteil
  "{count} smaller contributions": "{count} kleinere Beiträge"
  The 95 % coverage interval is {low} to {high}.: Das Überdeckungsintervall für 95 % reicht von {low} bis {high}.
  estimated from the log: aus der Aufzeichnung geschätzt
  noise and resolution: Rauschen und Auflösung
  energy balance error: Energiebilanzfehler
  outliers: Ausreißer
  disagreement between sensors: Abweichungen zwischen den Fühlern
  logging interval: Länge des Messintervalls

  # Conformity and the EU label
  Declared: Deklariert
  Outcome: Bewertung
  pass: eingehalten
  conditional pass: bedingt eingehalten
  conditional fail: bedingt verfehlt
  fail: verfehlt
  "{limit} or better": "{limit} oder besser"
  ? "Decision rule: simple acceptance (ILAC G8). The measured value is compared with the declared value, without regard
    to its uncertainty."
  : "Entscheidungsregel: einfache Annahme (ILAC G8). Der Messwert wird ohne Berücksichtigung seiner Messunsicherheit mit
    dem deklarierten Wert verglichen."
  ? "Decision rule: EU verification. Its tolerance is for market surveillance authorities, and may not be used by
    suppliers."
  : "Entscheidungsregel: EU-Nachprüfungsverfahren. Dessen Toleranz gilt für Marktaufsichtsbehörden und darf von
    Lieferanten nicht in Anspruch genommen werden."
  The uncertainty omits inputs for which none was declared.:
    In der Messunsicherheit fehlen Eingangsgrößen, für die keine angegeben wurde.
  The first unit is outside the verification tolerance, so the mean of the three further units decides.:
    Das erste Exemplar liegt außerhalb der Prüftoleranz; daher entscheidet der Mittelwert der drei weiteren Exemplare.
  ? The first unit is outside the verification tolerance. The mean of three further units decides, and has not been
    established.
  : Das erste Exemplar liegt außerhalb der Prüftoleranz. Entscheidend ist der Mittelwert dreier weiterer Exemplare, der
    nicht ermittelt wurde.
  The class is indicative only, because {reason}.: Die Klasse dient nur zur Orientierung, weil {reason}.
  ▽ possible: ▽ möglich
  above: darüber
  Supplier: Lieferant
  Model: Modellkennung
  Energy efficiency class: Energieeffizienzklasse
  Standing loss S: Warmhalteverlust S
  Storage volume V: Speichervolumen V
  ? "Decision rule: binary statement with a guard band (ILAC G8). The measured value passes only if it is better than
    the declared value by at least its expanded uncertainty."
  : "Entscheidungsregel: binäre Aussage mit Sicherheitsband (ILAC G8). Der deklarierte Wert gilt nur als eingehalten,
    wenn der Messwert um mindestens seine erweiterte Messunsicherheit besser ist."
  ? "Decision rule: non-binary statement with four outcomes (ILAC G8). The outcome is conditional if the measured value
    lies within its expanded uncertainty of the limit. A conditional pass counts as conforming."
  : "Entscheidungsregel: nichtbinäre Aussage mit vier Bewertungen (ILAC G8). Die Bewertung gilt nur bedingt, wenn der
    Messwert um nicht mehr als seine erweiterte Messunsicherheit vom Grenzwert abweicht. Ein bedingt eingehaltener Wert
    gilt als konform."
  Entries for the EU product fiche: Angaben für das EU-Produktdatenblatt
  Each entry is the less favourable of the measured and any declared value.:
    Jede Angabe ist der ungünstigere aus dem gemessenen und einem etwaigen deklarierten Wert.

  # Several units of one model
  "{title}: {count} units": "{title}: {count} Exemplare"
  Unit tested: Exemplar
  Serial number {serial} (test {number}): Seriennummer {serial} (Prüfung {number})
  Mean: Mittelwert
  Standard deviation: Standardabweichung
  May be represented: Darf angegeben werden
  ? The values that may be represented for the model follow from these units by the procedure's sampling rule, which its
    notes describe.
  : Die Werte, die für das Modell angegeben werden dürfen, ergeben sich aus diesen Exemplaren nach der Stichprobenregel,
    die in den Hinweisen zum Prüfverfahren beschrieben ist.

  # Comparisons
  Comparison with other stores: Vergleich mit anderen Speichern
  Store: Speicher
  This store: Dieser Speicher
  Test conditions: Prüfbedingungen
  "Different: {conditions}.": "Abweichend: {conditions}."
  "Not known: {conditions}.": "Nicht bekannt: {conditions}."
  The same, as far as they are known.: Gleich, soweit bekannt.
  Fully mixed store: Vollständig durchmischter Speicher
  The same capacity, loss rate and inputs as the tested store.:
    Wärmekapazität, Wärmeverlustrate und Zufuhr wie beim geprüften Speicher.
  Heat-loss rates are compared whatever the duration of the test.:
    Wärmeverlustraten werden unabhängig von der Dauer der Prüfung verglichen.
  Fluid: Fluid
  Author of the procedure: Urheber des Prüfverfahrens
  Store 1: Speicher 1
  Store 1, fully mixed: Speicher 1, vollständig durchmischt
  Store 2: Speicher 2
  Store 2, fully mixed: Speicher 2, vollständig durchmischt
  Store A: Speicher A
  Store B: Speicher B
  Store C: Speicher C
  Store A, no valve: Speicher A, ohne Mischventil
  Store B, no valve: Speicher B, ohne Mischventil
  The paper does not give its test temperatures.: Die Veröffentlichung nennt keine Prüftemperaturen.
  These stores give their heat through an immersed coil. The paper's timetable of draws, RDP2, differs from ours.:
    Diese Speicher geben ihre Wärme über einen innenliegenden Wärmeübertrager ab. Das Zapfprofil der Veröffentlichung,
    RDP2, weicht von dem hier verwendeten ab.

  # Charts
  Time from the start of the log in h: Zeit ab Beginn der Aufzeichnung in h
  Time from the start of the log in days: Zeit ab Beginn der Aufzeichnung in Tagen
  The whole log, with the window that is evaluated: Gesamte Aufzeichnung mit dem Auswertezeitraum
  Window: Auswertezeitraum
  Relative height in %: Relative Höhe in %
  Volume in %, coldest first: Volumen in %, kältestes zuerst
  Start: Beginn
  End: Ende
  Top layer: Oberste Schicht
  Bottom layer: Unterste Schicht
  Layers: Schichten
  Ambient: Umgebung
  Charge inlet: Eintritt Beladung
  Charge outlet: Austritt Beladung
  Charge flow: Beladung
  Discharge inlet: Eintritt Entladung
  Discharge outlet: Austritt Entladung
  Discharge flow: Entladung
  Tap temperature: Zapfstelle
  Tap flow: Zapfstelle
  Electric power: Elektrische Leistung
  Condition not met: Bedingung nicht erfüllt
  Not met, but explained: Nicht erfüllt, aber begründet

  # Logged data
  Logged data: Messdaten
  The evaluated period runs from {start} to {end} h after the start of the log in {files}, and has {rows} rows.:
    Der Auswertezeitraum reicht von {start} bis {end} h nach Beginn der Aufzeichnung in {files} und umfasst {rows}
    Zeilen.
  The charge circuit holds {fluid}.: Der Beladekreis enthält {fluid}.
  The discharge circuit holds {fluid}.: Der Entladekreis enthält {fluid}.
  water: Wasser
  Readings of the {channel} below {threshold} are taken as zero.:
    Im Kanal „{channel}“ werden Messwerte unter {threshold} als null gewertet.
  Channel: Kanal
  Column: Spalte
  Unit, position: Einheit, Position
  (noted, not logged): (abgelesen, nicht aufgezeichnet)
  Notes on the data: Hinweise zu den Messdaten
  No reading had to be interpolated, left out or converted.:
    Kein Messwert musste interpoliert, ausgelassen oder umgerechnet werden.
  line {line}: Zeile {line}
  column '{column}': Spalte „{column}“

  # Channels and inputs, by their names in en.yaml
  ambient temperature: Umgebungstemperatur
  charge inlet temperature: Eintrittstemperatur Beladung
  charge outlet temperature: Austrittstemperatur Beladung
  charge flow rate: Durchfluss Beladung
  metered charge energy: Wärmemenge Beladung
  discharge inlet temperature: Eintrittstemperatur Entladung
  discharge outlet temperature: Austrittstemperatur Entladung
  discharge flow rate: Durchfluss Entladung
  metered discharge energy: Wärmemenge Entladung
  tap temperature: Zapftemperatur
  tap flow rate: Zapfdurchfluss
  electric power: elektrische Leistung
  melted fraction: Schmelzanteil
  store volume: Volumen des Speichers
  heat capacity of the solids: Wärmekapazität der Feststoffe
  heat-loss rate: Wärmeverlustrate des Speichers

  # Circuits and channels, as reasons and causes name them
  charge: Beladung
  discharge: Entladung
  tap: Zapfstelle
  charge inlet: Eintrittstemperatur Beladung
  charge outlet: Austrittstemperatur Beladung
  charge flow: Durchfluss Beladung
  charge energy: Wärmemenge Beladung
  discharge inlet: Eintrittstemperatur Entladung
  discharge outlet: Austrittstemperatur Entladung
  discharge flow: Durchfluss Entladung
  discharge energy: Wärmemenge Entladung
  tap flow: Zapfdurchfluss

  # Instruments
  Instruments and traceability: Messmittel und Rückführung
  "Test rig: {name}": "Prüfstand: {name}"
  Instrument: Messmittel
  Measures: Messgröße
  Calibration certificate: Kalibrierschein
  Calibrated: Kalibriert
  Due: Gültig bis
  "Correction added to the readings of {id}: {correction}.":
    "Zu den Messwerten von {id} addierte Korrektion: {correction}."
  No calibration is declared for {ids}.: Für {ids} ist keine Kalibrierung angegeben.

  # Files
  Files and sources: Dateien und Quellen
  File: Datei
  Content: Inhalt
  submission: Auftrag
  log: Messreihe
  procedure: Verfahren
  profile: Zapfprofil
  table: Tabelle
  rig: Prüfstand
  calibration: Kalibrierung
  reference: Vergleich
  logo: Logo
  photograph: Foto
  result: Ergebnis
  These files are embedded in this PDF, and are covered by its signature.:
    Diese Dateien sind in dieses PDF eingebettet und von seiner Signatur erfasst.
  The results were calculated by tesstd {version}, with the properties of water from IAPWS-95 at 0.5 MPa.:
    Die Ergebnisse wurden mit tesstd {version} berechnet, mit den Stoffwerten von Wasser nach IAPWS-95 bei 0,5 MPa.
  No conformity with a DIN, EN or ASHRAE standard is claimed.:
    Eine Konformität mit einer DIN-, EN- oder ASHRAE-Norm wird nicht erklärt.

  # procedures/charge-25k.yaml
  Charging with a 25 K temperature step: Beladung mit einem Temperatursprung von 25 K
  based on Hahne et al. 1989, eq. 6–8, 20–24 and 30: in Anlehnung an Hahne et al. 1989, Gl. 6–8, 20–24 und 30
  ? The efficiencies are evaluated after one fill time, even if charging continues. Ideal piston flow without heat loss
    would give 100 %.
  : Die Wirkungsgrade werden nach einer Füllzeit ausgewertet, auch wenn die Beladung andauert. Eine ideale
    Kolbenströmung ohne Wärmeverlust ergäbe 100 %.
  ? The energy efficiency η_c requires the heat-loss rate, which is either declared or taken from a heat-loss test of
    the same store.
  : Für den energetischen Wirkungsgrad η_c wird die Wärmeverlustrate benötigt. Sie wird entweder angegeben oder aus
    einer Wärmeverlustprüfung desselben Speichers übernommen.
  ? The fully mixed reference store has the same heat capacity, heat-loss rate and mean inlet conditions. It is charged
    directly, unless the tested store is declared to have a heat exchanger.
  : Der vollständig durchmischte Vergleichsspeicher hat dieselbe Wärmekapazität, dieselbe Wärmeverlustrate und dieselben
    mittleren Eintrittsbedingungen. Er wird direkt beladen, sofern für den geprüften Speicher kein Wärmeübertrager
    angegeben ist.
  Charging: Beladung
  First fill time: Erste Füllzeit
  First fill time, without the initial 2 %: Erste Füllzeit ohne die ersten 2 %
  Initial spread of the layer temperatures: Spannweite der Schichttemperaturen zu Beginn
  Circulate the store's water until its temperature is uniform before charging.:
    Wälzen Sie das Speicherwasser vor der Beladung um, bis seine Temperatur einheitlich ist.
  Initial store temperature above ambient: Übertemperatur des Speichers zu Beginn
  Warm the store to ambient temperature before charging.:
    Erwärmen Sie den Speicher vor der Beladung auf Umgebungstemperatur.
  Cool the store to ambient temperature before charging.:
    Kühlen Sie den Speicher vor der Beladung auf Umgebungstemperatur ab.
  Temperature step: Temperatursprung
  Raise the inlet temperature to 25 K above the initial store temperature.:
    Erhöhen Sie die Eintrittstemperatur auf 25 K über der Anfangstemperatur des Speichers.
  Lower the inlet temperature to 25 K above the initial store temperature.:
    Senken Sie die Eintrittstemperatur auf 25 K über der Anfangstemperatur des Speichers.
  Largest deviation of the inlet temperature: Größte Abweichung der Eintrittstemperatur
  Preheat the supply through a bypass, and keep its temperature constant.:
    Wärmen Sie den Vorlauf über einen Bypass vor und halten Sie seine Temperatur konstant.
  Largest deviation of the flow rate: Größte Abweichung des Durchflusses
  Keep the flow rate constant, and vent the circuit.: Halten Sie den Durchfluss konstant und entlüften Sie den Kreis.
  Duration of charging: Dauer der Beladung
  Charge without interruption for at least one fill time.: Beladen Sie mindestens eine Füllzeit lang ohne Unterbrechung.
  Energy balance error of the whole test: Energiebilanzfehler der gesamten Prüfung
  ? The store gained more heat than the circuit brought in. Check whether the flow meter or the inlet sensor reads low
    or the outlet sensor high, and whether the store's volume or loss rate is given too high.
  : Der Speicher hat mehr Wärme aufgenommen, als der Kreis zugeführt hat. Prüfen Sie, ob das Durchflussmessgerät oder
    der Eintrittsfühler zu wenig oder der Austrittsfühler zu viel anzeigt und ob Volumen oder Wärmeverlustrate des
    Speichers zu hoch angegeben sind.
  ? The circuit brought in more heat than the store gained and lost. Check whether the flow meter or the inlet sensor
    reads high or the outlet sensor low, and whether the store's volume, heat capacity of solids or loss rate is given
    too low.
  : Der Kreis hat mehr Wärme zugeführt, als der Speicher aufgenommen und verloren hat. Prüfen Sie, ob das
    Durchflussmessgerät oder der Eintrittsfühler zu viel oder der Austrittsfühler zu wenig anzeigt und ob Volumen,
    Wärmekapazität der Feststoffe oder Wärmeverlustrate des Speichers zu niedrig angegeben sind.
  Check the column and the unit of each flow, and of the inlet and outlet sensors.:
    Prüfen Sie Spalte und Einheit jedes Durchflusses sowie der Eintritts- und Austrittsfühler.
  Plausibility of the results: Plausibilität der Ergebnisse
  This is physically impossible. Check the meters' units, and that inlet and outlet are not swapped.:
    Das ist physikalisch unmöglich. Prüfen Sie die Einheiten der Messgeräte und ob Eintritt und Austritt vertauscht
    sind.
  This is physically impossible. Check the meters, their units, and the store's `volume` and `solid_heat_capacity`.:
    Das ist physikalisch unmöglich. Prüfen Sie die Messgeräte, ihre Einheiten sowie Volumen und Wärmekapazität der
    Feststoffe des Speichers.
  Plausibility of the energy efficiency of charging: Plausibilität des energetischen Wirkungsgrads der Beladung
  Plausibility of the exergy efficiency of charging: Plausibilität des exergetischen Wirkungsgrads der Beladung
  Fill time: Füllzeit
  Energy efficiency of charging: Energetischer Wirkungsgrad der Beladung
  Exergy efficiency of charging: Exergetischer Wirkungsgrad der Beladung
  Heat exchanger effectiveness: Effektivität des Wärmeübertragers
  UA value of the heat exchanger: UA-Wert des Wärmeübertragers
  Store volume: Speichervolumen
  Mass of water: Wassermasse
  Initial heat capacity: Wärmekapazität zu Beginn
  Heat-loss rate applied: Angesetzte Wärmeverlustrate
  Dead-state temperature (mean ambient): Bezugstemperatur (Mittel der Umgebung)
  Initial store temperature: Anfangstemperatur des Speichers
  Mean inlet temperature during charging: Mittlere Eintrittstemperatur bei Beladung
  Mean flow rate during charging: Mittlerer Durchfluss bei Beladung
  Heat supplied during the fill time: Zugeführte Wärme während der Füllzeit
  Heat lost during the fill time: Wärmeverlust während der Füllzeit
  Heat stored with ideal piston flow: Gespeicherte Wärme bei idealer Kolbenströmung
  Initial exergy content: Exergieinhalt zu Beginn
  Exergy content after the fill time: Exergieinhalt nach der Füllzeit
  Exergy stored with ideal piston flow: Gespeicherte Exergie bei idealer Kolbenströmung
  Temperatures: Temperaturen
  Flow rate: Durchfluss
  Vertical temperature profile: Vertikales Temperaturprofil

  # procedures/cool-down.yaml
  Heat-loss rate from a cool-down test: Wärmeverlustrate aus einer Abkühlprüfung
  tesstd's own method, based on the energy balance of the store:
    eigenes Verfahren von tesstd, das auf der Energiebilanz des Speichers beruht
  ? The heat-loss rate is proportional to the heat capacity of the store. It is too low if the heat capacity of the
    vessel and its fittings is not declared.
  : Die Wärmeverlustrate ist der Wärmekapazität des Speichers proportional. Sie fällt zu niedrig aus, wenn die
    Wärmekapazität des Behälters und seiner Einbauten nicht angegeben ist.
  ? The result depends on the initial and final store temperatures, so a small temperature drop magnifies the effect of
    sensor noise and drift.
  : Das Ergebnis hängt von der Anfangs- und der Endtemperatur des Speichers ab. Bei einem kleinen Temperaturabfall
    wirken sich Rauschen und Drift der Fühler daher stärker aus.
  ? The method assumes an initially mixed store. A cold layer that evens out between two sensors increases the
    uncertainty; in a severe case the result is marked †.
  : Das Verfahren setzt einen zu Beginn durchmischten Speicher voraus. Eine kalte Schicht, die sich zwischen zwei
    Fühlern ausgleicht, erhöht die Messunsicherheit; in schweren Fällen ist das Ergebnis mit † gekennzeichnet.
  Duration: Dauer
  Extend the standby period.: Verlängern Sie den Stillstand.
  Mean store temperature above ambient: Mittlere Übertemperatur des Speichers
  Start from a warmer store.: Beginnen Sie mit einem wärmeren Speicher.
  Temperature drop: Temperaturabfall
  Extend the standby period, with all heating off.:
    Verlängern Sie den Stillstand und lassen Sie dabei jede Heizung ausgeschaltet.
  Time with flow or heating: Zeit mit Durchfluss oder Heizbetrieb
  Select a period without flow or heating with `window`. If meter noise counts as flow, raise its `threshold`.:
    Wählen Sie mit „window“ einen Zeitraum ohne Durchfluss und Heizbetrieb. Wird das Rauschen eines Messgeräts als
    Durchfluss gewertet, erhöhen Sie dessen Schwellenwert „threshold“.
  Heat-loss rate: Wärmeverlustrate
  Standing loss at 45 K (indicative): Warmhalteverlust bei 45 K (orientierend)
  EU energy efficiency class (indicative): EU-Effizienzklasse (orientierend)
  Mean ambient temperature: Mittlere Umgebungstemperatur
  Change in stored energy: Änderung des Energieinhalts

  # procedures/draw-off.yaml
  Hot-water draw-off over 24 h: Warmwasserzapfung über 24 h
  based on Spur et al. 2006, §5.2–5.3, eq. 10–12: in Anlehnung an Spur et al. 2006, Abschnitte 5.2–5.3, Gl. 10–12
  ? The default draw profile has the same daily volume and number of draws as the profile RDP2 of Spur et al., but its
    own timing, so results are only approximately comparable with theirs.
  : Das voreingestellte Zapfprofil hat dasselbe Tagesvolumen und dieselbe Anzahl von Zapfungen wie das Profil RDP2 von
    Spur et al., aber eigene Zapfzeiten. Die Ergebnisse sind daher nur näherungsweise mit den dort genannten
    vergleichbar.
  ? The user-related effectiveness refers to an ideal store that loses no heat and delivers water at its initial
    temperature until its capacity is exhausted.
  : Die nutzerbezogene Effektivität bezieht sich auf einen idealen Speicher, der keine Wärme verliert und Wasser mit
    seiner Anfangstemperatur liefert, bis seine Kapazität erschöpft ist.
  ? A mixing valve fluctuates about its set point. Where one is fitted, water that falls short of 45 °C by no more than
    the valve's tolerance counts as drawn at 45 °C.
  : Ein Mischventil schwankt um seinen Sollwert. Ist eines eingebaut, gilt Wasser, das 45 °C um höchstens die Toleranz
    des Ventils unterschreitet, als mit 45 °C gezapft.
  Draw profile: Zapfprofil
  Tolerance of the mixing valve: Toleranz des Mischventils
  Heat the store to 80 °C, and start the log or the `window` there.:
    Heizen Sie den Speicher auf 80 °C auf und lassen Sie die Aufzeichnung oder den Auswertezeitraum „window“ dort
    beginnen.
  Let the store cool to 80 °C, and start the log or the `window` there.:
    Lassen Sie den Speicher auf 80 °C abkühlen und die Aufzeichnung oder den Auswertezeitraum „window“ dort beginnen.
  Circulate the store's water until its temperature is uniform.:
    Wälzen Sie das Speicherwasser um, bis seine Temperatur einheitlich ist.
  Mean cold-water temperature: Mittlere Kaltwassertemperatur
  Warm the cold-water supply to 10 °C.: Erwärmen Sie den Kaltwasserzulauf auf 10 °C.
  Cool the cold-water supply to 10 °C, and flush its pipe before each draw.:
    Kühlen Sie den Kaltwasserzulauf auf 10 °C und spülen Sie seine Leitung vor jeder Zapfung.
  Volume drawn: Zapfvolumen
  Lengthen the draws to the profile's volumes, measured at the tap.:
    Verlängern Sie die Zapfungen auf die Volumina des Zapfprofils, gemessen an der Zapfstelle.
  Shorten the draws to the profile's volumes, measured at the tap.:
    Verkürzen Sie die Zapfungen auf die Volumina des Zapfprofils, gemessen an der Zapfstelle.
  Number of draws: Anzahl der Zapfungen
  ? Make every draw of the profile, and close the tap between them. If a small draw does not count as flow, lower the
    meter's `threshold`.
  : Führen Sie jede Zapfung des Zapfprofils aus und schließen Sie dazwischen die Zapfstelle. Wird eine kleine Zapfung
    nicht als Durchfluss gewertet, senken Sie den Schwellenwert „threshold“ des Messgeräts.
  Make each of the profile's draws once, without interruption. If meter noise counts as flow, raise its `threshold`.:
    Führen Sie jede Zapfung des Zapfprofils einmal und ohne Unterbrechung aus. Wird das Rauschen eines Messgeräts als
    Durchfluss gewertet, erhöhen Sie dessen Schwellenwert „threshold“.
  Log for the full 24 h.: Zeichnen Sie die vollen 24 h auf.
  ? The draws and the loss took more heat than the store gave up. Check whether the flow meter or the outlet sensor
    reads high, whether the store was reheated, and whether its volume is given too low or its loss rate too high.
  : Zapfungen und Verlust ergeben mehr Wärme, als der Speicher abgegeben hat. Prüfen Sie, ob das Durchflussmessgerät
    oder der Austrittsfühler zu viel anzeigt, ob nachgeheizt wurde und ob das Volumen zu niedrig oder die
    Wärmeverlustrate zu hoch angegeben ist.
  ? The store gave up more heat than the draws and the loss took. Check whether the flow meter or the outlet sensor
    reads low, and whether the store's volume is given too high or its loss rate too low.
  : Der Speicher hat mehr Wärme abgegeben, als Zapfungen und Verlust ergeben. Prüfen Sie, ob das Durchflussmessgerät
    oder der Austrittsfühler zu wenig anzeigt und ob das Volumen zu hoch oder die Wärmeverlustrate zu niedrig angegeben
    ist.
  Logging interval: Messintervall
  Shorten the logging interval, and repair any sensor whose readings are missing.:
    Verkürzen Sie das Messintervall und setzen Sie Fühler instand, deren Messwerte fehlen.
  Longest logging interval during flow: Längstes Messintervall mit Durchfluss
  Longest logging interval without flow: Längstes Messintervall ohne Durchfluss
  Plausibility of the user-related effectiveness: Plausibilität der nutzerbezogenen Effektivität
  Equivalent hot-water volume at 45 °C: Mischwassermenge bei 45 °C
  User-related effectiveness: Nutzerbezogene Effektivität
  Lowest tap temperature: Niedrigste Zapftemperatur
  Heat delivered at 45 °C and above: Abgegebene Wärme bei mindestens 45 °C
  Volume drawn at 45 °C and above: Zapfvolumen mit mindestens 45 °C
  Volume drawn between 43 °C and 45 °C: Zapfvolumen zwischen 43 °C und 45 °C
  Volume drawn between 40 °C and 43 °C: Zapfvolumen zwischen 40 °C und 43 °C
  Volume drawn below 40 °C: Zapfvolumen unter 40 °C
  Mixing valve: Mischventil
  Volume prescribed by the draw profile: Sollvolumen des Zapfprofils
  Number of draws in the draw profile: Anzahl der Zapfungen im Zapfprofil
  Mass drawn: Gezapfte Masse
  Mass passed through the store: Durch den Speicher geströmte Masse
  Water equivalent of the ideal store: Wasserwert des idealen Speichers
  Heat delivered: Abgegebene Wärme
  Heat delivered by the ideal store for the same mass: Abgegebene Wärme des idealen Speichers bei gleicher Masse
  Heat lost: Wärmeverlust
  Flow rates: Durchflüsse

  # procedures/eu-tapping.yaml
  EU water heating energy efficiency: EU-Energieeffizienz der Warmwasserbereitung
  based on Regulations (EU) 812/2013 and 814/2013, with test conditions modelled on EN 50440 and EN 16147:
    auf Grundlage der Verordnungen (EU) 812/2013 und 814/2013, mit Prüfbedingungen in Anlehnung an EN 50440 und EN 16147
  ? The correction terms for electric water heaters, which account for the stored energy and for the heat given off to
    the room, have not been confirmed against the legal text.
  : Die Korrekturterme für elektrische Warmwasserbereiter, die die gespeicherte Energie und die an den Raum abgegebene
    Wärme berücksichtigen, sind nicht anhand des Rechtstextes bestätigt.
  ? The load profiles, the classes and the ecodesign limits are those of the regulations, and are applied to the
    unrounded efficiency.
  : Die Lastprofile, die Klassen und die Ökodesign-Grenzwerte sind die der Verordnungen und werden auf die ungerundete
    Energieeffizienz angewendet.
  Conformity with EN 50440 or EN 16147 is not claimed.: Eine Konformität mit EN 50440 oder EN 16147 wird nicht erklärt.
  ? The standby power of a heat pump is that of the night after the last draw, corrected for the stored energy. The
    temperature and the humidity of its heat source are not checked.
  : Die Bereitschaftsleistung einer Wärmepumpe ist die der Nacht nach der letzten Zapfung, korrigiert um die
    gespeicherte Energie. Temperatur und Feuchte ihrer Wärmequelle werden nicht geprüft.
  Load profile: Lastprofil
  Conversion coefficient: Umrechnungskoeffizient
  Make every draw of the load profile, and check `load_profile`. A short draw may fall between two rows.:
    Führen Sie jede Zapfung des Lastprofils aus und prüfen Sie den Parameter „load_profile“. Eine kurze Zapfung kann
    zwischen zwei Zeilen fallen.
  ? Make each draw of the load profile once, and check `load_profile`. If meter noise counts as flow, raise its
    `threshold`.
  : Führen Sie jede Zapfung des Lastprofils einmal aus und prüfen Sie den Parameter „load_profile“. Wird das Rauschen
    eines Messgeräts als Durchfluss gewertet, erhöhen Sie dessen Schwellenwert „threshold“.
  Start each draw at the time that the load profile prescribes.:
    Beginnen Sie jede Zapfung zu der Zeit, die das Lastprofil vorschreibt.
  Lowest flow rate of a draw, relative to its minimum:
    Kleinster Durchfluss einer Zapfung, bezogen auf ihren Mindestdurchfluss
  Set each draw's flow rate a little above the minimum that the load profile prescribes.:
    Stellen Sie den Durchfluss jeder Zapfung etwas über dem Mindestwert des Lastprofils ein.
  Least margin of a draw over its useful and its peak temperature:
    Kleinster Abstand einer Zapfung zu ihrer Nutz- und ihrer Höchsttemperatur
  The heater does not meet this load profile in this setting. Check the thermostat, or test a smaller profile.:
    Das Gerät erfüllt dieses Lastprofil in dieser Einstellung nicht. Prüfen Sie den Thermostat oder wählen Sie ein
    kleineres Lastprofil.
  Largest deviation of a draw's useful heat, beyond the resolution of the log:
    Größte Abweichung der Nutzwärme einer Zapfung, über die Auflösung der Aufzeichnung hinaus
  Lengthen that draw. If the outlet falls below the useful temperature first, test a smaller profile.:
    Verlängern Sie diese Zapfung. Fällt die Austrittstemperatur vorher unter die Nutztemperatur, wählen Sie ein
    kleineres Lastprofil.
  End each draw when it has delivered its useful heat.:
    Beenden Sie jede Zapfung, sobald sie ihre Nutzwärme geliefert hat.
  Useful heat of all draws: Nutzwärme aller Zapfungen
  Lengthen the draws to their useful heat. Check the flow meter, and log every second or two.:
    Verlängern Sie die Zapfungen auf ihre Nutzwärme. Prüfen Sie den Durchflussmesser und zeichnen Sie alle ein bis zwei
    Sekunden auf.
  Shorten the draws to their useful heat. Check the flow meter, and log every second or two.:
    Verkürzen Sie die Zapfungen auf ihre Nutzwärme. Prüfen Sie den Durchflussmesser und zeichnen Sie alle ein bis zwei
    Sekunden auf.
  Fall of the store temperature over the 24 h: Abnahme der Speichertemperatur über die 24 h
  Let the heater heat up and stabilise before the first draw.:
    Lassen Sie das Gerät vor der ersten Zapfung aufheizen und sich stabilisieren.
  Leave the heater switched on and its thermostat unchanged for the whole test.:
    Lassen Sie das Gerät während der gesamten Prüfung eingeschaltet und den Thermostat unverändert.
  Keep logging, without draws, until the heat pump has stood by for 4 h after its recovery.:
    Zeichnen Sie ohne Zapfungen weiter auf, bis die Wärmepumpe nach dem Aufheizen 4 h in Bereitschaft war.
  Plausibility of the useful heat per unit of electricity, resistance heater:
    Plausibilität der Leistungszahl, Widerstandsheizung
  Plausibility of the useful heat per unit of electricity, heat pump: Plausibilität der Leistungszahl, Wärmepumpe
  Plausibility of the standby power: Plausibilität der Bereitschaftsleistung
  Water heating energy efficiency: Energieeffizienz der Warmwasserbereitung
  Annual electricity consumption: Jährlicher Stromverbrauch
  Daily electricity consumption: Täglicher Stromverbrauch
  Ecodesign minimum met: Ökodesign-Mindestwert eingehalten
  Ecodesign minimum: Ökodesign-Mindestwert
  Useful heat per unit of electricity: Leistungszahl
  Standby power: Leistung in Bereitschaft
  Reference energy of the load profile: Bezugsenergie des Lastprofils
  Ambient correction: Umgebungskorrektur
  Draws: Zapfungen
  Prescribed heat: Sollwärme
  Useful heat: Nutzwärme
  Highest outlet temperature: Höchste Austrittstemperatur

  # procedures/exergy-cycle.yaml
  Exergy efficiency of a full cycle: Exergetischer Wirkungsgrad eines vollständigen Zyklus
  based on Hahne et al. 1989, eq. 30, 35, 38 and 39: in Anlehnung an Hahne et al. 1989, Gl. 30, 35, 38 und 39
  ? The exergy efficiencies depend strongly on the temperature level. Results are comparable only at a similar initial
    temperature, temperature step and fill time.
  : Die exergetischen Wirkungsgrade hängen stark vom Temperaturniveau ab. Ergebnisse sind nur vergleichbar, wenn
    Anfangstemperatur, Temperatursprung und Füllzeit ähnlich sind.
  ? The exergy efficiency of discharging, ζ_dc, is tesstd's own definition. As Hahne et al. require, it gives 100 % for
    ideal piston flow.
  : Der exergetische Wirkungsgrad der Entladung, ζ_dc, ist eine eigene Definition von tesstd. Wie von Hahne et al.
    gefordert, ergibt er bei idealer Kolbenströmung 100 %.
  Standby time: Stillstandszeit
  Standby: Stillstand
  Discharging: Entladung
  First discharge time: Erste Entladezeit
  Number of missing, extra or misplaced flow periods:
    Anzahl fehlender, zusätzlicher oder falsch liegender Durchflussphasen
  ? Charge once, then discharge once. Exclude other flows with `window`; if meter noise counts as flow, raise its
    `threshold`.
  : Beladen Sie einmal und entladen Sie danach einmal. Schließen Sie andere Durchflüsse mit „window“ aus; wird das
    Rauschen eines Messgeräts als Durchfluss gewertet, erhöhen Sie dessen Schwellenwert „threshold“.
  Raise the inlet temperature, or start from a cooler store.:
    Erhöhen Sie die Eintrittstemperatur oder beginnen Sie mit einem kälteren Speicher.
  Lower the inlet temperature, or start from a warmer store.:
    Senken Sie die Eintrittstemperatur oder beginnen Sie mit einem wärmeren Speicher.
  Charge for longer, for one fill time without interruption.:
    Beladen Sie länger, nämlich eine Füllzeit lang ohne Unterbrechung.
  Stop the charge sooner, after one fill time and at most 10 % longer.:
    Beenden Sie die Beladung früher, nach einer Füllzeit und höchstens 10 % später.
  Duration of the standby period: Dauer des Stillstands
  Wait for the whole standby time before discharging, or declare a shorter one as the parameter `standby`.:
    Warten Sie vor der Entladung die gesamte Stillstandszeit ab oder geben Sie mit dem Parameter „standby“ eine kürzere
    an.
  Discharge within 1 h of the end of the standby time, or declare a longer one as the parameter `standby`.:
    Entladen Sie innerhalb von 1 h nach Ende der Stillstandszeit oder geben Sie mit dem Parameter „standby“ eine längere
    an.
  Duration of discharging: Dauer der Entladung
  Discharge without interruption for at least one discharge time.:
    Entladen Sie mindestens eine Entladezeit lang ohne Unterbrechung.
  Discharge time: Entladezeit
  Lower the discharge flow rate to that used for charging.: Senken Sie den Entladedurchfluss auf den der Beladung.
  Raise the discharge flow rate to that used for charging.: Erhöhen Sie den Entladedurchfluss auf den der Beladung.
  ? More heat came out or stayed in the store than went in. Check the flow meters, the inlet and outlet sensors and the
    store's volume, and look for heating that is not mapped or a loss rate that is too high.
  : Es wurde mehr Wärme entnommen oder gespeichert als zugeführt. Prüfen Sie die Durchflussmessgeräte, die Eintritts-
    und Austrittsfühler und das Speichervolumen, und suchen Sie nach einer Heizung ohne zugeordneten Kanal oder einer zu
    hohen Wärmeverlustrate.
  ? More heat went in than came out, was lost or stayed in the store. Check the flow meters, the inlet and outlet
    sensors and the store's volume, and look for a draw that is not mapped or a loss rate that is too low.
  : Es wurde mehr Wärme zugeführt als entnommen, verloren oder gespeichert. Prüfen Sie die Durchflussmessgeräte, die
    Eintritts- und Austrittsfühler und das Speichervolumen, und suchen Sie nach einer Zapfung ohne zugeordneten Kanal
    oder einer zu niedrigen Wärmeverlustrate.
  Plausibility of the exergy efficiency of standby: Plausibilität des exergetischen Wirkungsgrads des Stillstands
  Plausibility of the exergy efficiency of discharging: Plausibilität des exergetischen Wirkungsgrads der Entladung
  Energy efficiency of standby: Energetischer Wirkungsgrad des Stillstands
  Exergy efficiency of standby: Exergetischer Wirkungsgrad des Stillstands
  Exergy efficiency of discharging: Exergetischer Wirkungsgrad der Entladung
  Overall exergy efficiency: Exergetischer Gesamtwirkungsgrad
  Stratification efficiency: Schichtungseffizienz
  Energy content before standby: Energieinhalt vor dem Stillstand
  Energy content after standby: Energieinhalt nach dem Stillstand
  Exergy content before standby: Exergieinhalt vor dem Stillstand
  Exergy content after standby: Exergieinhalt nach dem Stillstand
  Mean inlet temperature during discharging: Mittlere Eintrittstemperatur bei Entladung
  Exergy delivered with ideal piston flow: Abgegebene Exergie bei idealer Kolbenströmung
  Exergy delivered: Abgegebene Exergie
  Temperatures during charging: Temperaturen während der Beladung
  Temperatures during discharging: Temperaturen während der Entladung

  # procedures/first-hour.yaml
  First-hour rating: Zapfleistung der ersten Stunde
  The draw pattern follows from the unrounded rating. From several units, the mean rating may be represented.:
    Das Zapfmuster ergibt sich aus der ungerundeten Zapfleistung. Bei mehreren Exemplaren darf deren Mittelwert
    angegeben werden.
  The air humidity and the supply voltage are not checked.:
    Die Luftfeuchte und die Versorgungsspannung werden nicht geprüft.
  First hour and final draw: Erste Stunde und letzte Zapfung
  Ambient temperature: Temperatur der Umgebung
  Lowest ambient temperature: Niedrigste Umgebungstemperatur
  Highest ambient temperature: Höchste Umgebungstemperatur
  Lowest ambient temperature, heat pump: Niedrigste Umgebungstemperatur, Wärmepumpe
  Highest ambient temperature, heat pump: Höchste Umgebungstemperatur, Wärmepumpe
  Cold-water temperature: Kaltwassertemperatur
  Lowest cold-water temperature: Niedrigste Kaltwassertemperatur
  Highest cold-water temperature: Höchste Kaltwassertemperatur
  Draw 3 gal/min, or 1 gal/min from a tank of under 20 gal.:
    Zapfen Sie mit 3 gal/min, bei einem Speicher unter 20 gal mit 1 gal/min.
  Heating time in the last 2 min before the first draw: Heizzeit in den letzten 2 min vor der ersten Zapfung
  Start the first draw only after a cut-out, at the highest mean tank temperature.:
    Beginnen Sie die erste Zapfung erst nach dem Abschalten der Heizung, bei der höchsten mittleren Speichertemperatur.
  Largest excess of a draw's final temperature over its cut-off temperature:
    Größter Abstand der Endtemperatur einer Zapfung über ihrer Abbruchtemperatur
  Keep drawing, and logging, until the outlet has fallen to the draw's cut-off temperature.:
    Zapfen Sie und zeichnen Sie auf, bis die Austrittstemperatur auf die Abbruchtemperatur der Zapfung gefallen ist.
  Largest volume drawn below the cut-off temperature: Größtes Zapfvolumen unterhalb der Abbruchtemperatur
  End each draw as soon as the outlet has fallen to its cut-off temperature.:
    Beenden Sie jede Zapfung, sobald die Austrittstemperatur auf ihre Abbruchtemperatur gefallen ist.
  Longest wait from a cut-out to the next draw: Längste Wartezeit vom Abschalten der Heizung bis zur nächsten Zapfung
  Start the next draw when the heater cuts out.: Beginnen Sie die nächste Zapfung, wenn die Heizung abschaltet.
  Log for the whole hour, and until the final draw has ended.:
    Zeichnen Sie die ganze Stunde und bis zum Ende der letzten Zapfung auf.
  Delay of the final draw after the end of the hour: Verzögerung der letzten Zapfung nach Ablauf der Stunde
  If no draw is running after 60 min, impose one at once.: Läuft nach 60 min keine Zapfung, lösen Sie sofort eine aus.
  Heating time after the end of the hour: Heizzeit nach Ablauf der Stunde
  Cut the heater's power 60 min after the first draw began.:
    Schalten Sie die Heizung 60 min nach Beginn der ersten Zapfung ab.
  No draw was started before the controlling element or the compressor had cut out.:
    Keine Zapfung begann, bevor das maßgebende Heizelement oder der Verdichter abgeschaltet hatte.
  Prescribed flow rate: Solldurchfluss
  Volume credited: Angerechnetes Volumen
  Final outlet temperature: Letzte Austrittstemperatur

  # procedures/heat-loss.yaml
  Steady-state heat-loss rate at 25 K: Stationäre Wärmeverlustrate bei 25 K
  based on Hahne et al. 1989, eq. 1–5: in Anlehnung an Hahne et al. 1989, Gl. 1–5
  ? The inlet and outlet temperatures typically differ by only about 0.4 K, so the errors of these two sensors dominate
    the uncertainty.
  : Eintritts- und Austrittstemperatur unterscheiden sich typischerweise nur um etwa 0,4 K. Die Messabweichungen dieser
    beiden Fühler bestimmen daher die Messunsicherheit.
  ? UA refers to the prescribed temperature difference of 25 K. UA_actual refers to the measured difference between
    store and ambient, and requires sensors in the store.
  : UA bezieht sich auf die vorgeschriebene Temperaturdifferenz von 25 K. UA_actual bezieht sich auf die gemessene
    Differenz zwischen Speicher und Umgebung und erfordert Fühler im Speicher.
  Heating: Heizbetrieb
  Last two hours: Letzte zwei Stunden
  Last hour: Letzte Stunde
  Mean inlet temperature above ambient: Mittlere Übertemperatur am Eintritt
  Raise the inlet temperature to 25 K above ambient.:
    Erhöhen Sie die Eintrittstemperatur auf 25 K über der Umgebungstemperatur.
  Lower the inlet temperature to 25 K above ambient.:
    Senken Sie die Eintrittstemperatur auf 25 K über der Umgebungstemperatur.
  Mean flow rate: Mittlerer Durchfluss
  Raise the flow rate, to give a fill time of 4 h.:
    Erhöhen Sie den Durchfluss, sodass sich eine Füllzeit von 4 h ergibt.
  Lower the flow rate, to give a fill time of 4 h.: Senken Sie den Durchfluss, sodass sich eine Füllzeit von 4 h ergibt.
  Duration of uninterrupted flow: Dauer des ununterbrochenen Durchflusses
  Log a longer period of uninterrupted flow.: Zeichnen Sie einen längeren Zeitraum mit ununterbrochenem Durchfluss auf.
  Rate of heat storage, relative to the heat loss: Eingespeicherter Wärmestrom, bezogen auf den Wärmeverlust
  Heat for longer, until the outlet temperature no longer drifts.:
    Heizen Sie länger, bis die Austrittstemperatur nicht mehr driftet.
  Plausibility of the heat-loss rate: Plausibilität der Wärmeverlustrate
  Heat-loss rate at the measured store temperature: Wärmeverlustrate bei der gemessenen Speichertemperatur
  Heat capacity: Wärmekapazität
  Nominal flow rate (fill time of 4 h): Solldurchfluss (Füllzeit von 4 h)
  Mean inlet temperature: Mittlere Eintrittstemperatur
  Mean outlet temperature: Mittlere Austrittstemperatur
  Mean heat flow rate: Mittlerer Wärmestrom

  # procedures/included/common-1.yaml
  Largest deviation of the ambient temperature: Größte Abweichung der Umgebungstemperatur
  Keep the room temperature constant, and the ambient sensor away from warm pipes.:
    Halten Sie die Raumtemperatur konstant und den Umgebungsfühler von warmen Leitungen fern.

  # procedures/included/consistency-1.yaml
  Plausibility of the ambient temperature (indoors): Plausibilität der Umgebungstemperatur (Innenraum)
  Check the ambient channel's column, and whether readings in °C are declared as °F.:
    Prüfen Sie die Spalte der Umgebungstemperatur und ob Messwerte in °C als °F angegeben sind.
  Check the ambient channel's column, and whether readings in °F are declared as °C.:
    Prüfen Sie die Spalte der Umgebungstemperatur und ob Messwerte in °F als °C angegeben sind.
  Number of duplicated data rows: Anzahl doppelter Datenzeilen
  Export the log from the logger again, and do not edit it.:
    Exportieren Sie die Aufzeichnung erneut aus dem Datenlogger und bearbeiten Sie sie nicht.
  Share of the test with a stuck sensor reading: Anteil der Prüfung mit eingefrorenem Messwert
  Repair the sensor and repeat the test. A failed layer sensor can be left out with `exclude`.:
    Setzen Sie den Fühler instand und wiederholen Sie die Prüfung. Ein ausgefallener Schichtfühler lässt sich mit
    „exclude“ ausschließen.
  Sudden changes in the readings: Sprünge in den Messwerten
  Repair the sensor, map every meter, or select an undisturbed period with `window`.:
    Setzen Sie den Fühler instand, ordnen Sie jedem Messgerät einen Kanal zu oder wählen Sie mit „window“ einen
    ungestörten Zeitraum.
  Largest jump of a layer temperature in standby: Größter Sprung einer Schichttemperatur im Stillstand
  Largest jump of the mean store temperature in standby: Größter Sprung der mittleren Speichertemperatur im Stillstand
  Largest sustained jump of the ambient temperature: Größter bleibender Sprung der Umgebungstemperatur
  Temperature inversions in the store: Temperaturinversionen im Speicher
  Check each layer's column and height. A failed layer sensor can be left out with `exclude`.:
    Prüfen Sie Spalte und Höhe jeder Schicht. Ein ausgefallener Schichtfühler lässt sich mit „exclude“ ausschließen.
  Largest inversion lasting 30 min, in standby: Größte Inversion von 30 min Dauer, im Stillstand
  Largest inversion lasting 30 min, at any time: Größte Inversion von 30 min Dauer, gesamte Prüfung
  Outlet temperature outside the store's temperature range:
    Austrittstemperatur außerhalb des Temperaturbereichs des Speichers
  Immerse the pipe sensors, insulate them, and check that inlet and outlet are not swapped.:
    Tauchen Sie die Rohrfühler ein, dämmen Sie sie und prüfen Sie, ob Eintritt und Austritt vertauscht sind.
  Temperature rise of the store without metered input: Temperaturanstieg des Speichers ohne gemessene Zufuhr
  Map every flow and heater, log the power more often, or select an undisturbed period with `window`.:
    Ordnen Sie jedem Durchfluss und jeder Heizung einen Kanal zu, zeichnen Sie die Leistung häufiger auf oder wählen Sie
    mit „window“ einen ungestörten Zeitraum.
  Sampling uncertainty of the electrical energy: Abtastunsicherheit der elektrischen Energie
  Log the power as its mean over each interval, or log it more often.:
    Zeichnen Sie die Leistung als Mittelwert je Messintervall oder häufiger auf.
  Largest energy balance error of a single phase: Größter Energiebilanzfehler einer einzelnen Phase
  Check that phase's meter and its unit, the pipe sensors, and the store's `volume` and `solid_heat_capacity`.:
    Prüfen Sie das Messgerät dieser Phase und seine Einheit, die Rohrfühler sowie Volumen und Wärmekapazität der
    Feststoffe des Speichers.
  Variation of the heat-loss rate in steady state: Schwankung der Wärmeverlustrate im stationären Zustand
  Check the sensors and valves, or select an undisturbed period with `window`.:
    Prüfen Sie Fühler und Ventile oder wählen Sie mit „window“ einen ungestörten Zeitraum.
  Deviation from the heat-loss rate in the other tests: Abweichung von der Wärmeverlustrate der anderen Prüfungen
  Check the store's volume and the meters. If the tests are of different units, give each its `serial`.:
    Prüfen Sie das Speichervolumen und die Messgeräte. Betreffen die Prüfungen verschiedene Exemplare, geben Sie für
    jedes mit „serial“ die Seriennummer an.
  Consistency with the laws of thermodynamics: Vereinbarkeit mit den Hauptsätzen der Thermodynamik
  Check the sensors, the units and the volume, and that every flow and heater is logged and mapped.:
    Prüfen Sie die Fühler, die Einheiten und das Volumen und ob jeder Durchfluss und jede Heizung aufgezeichnet und
    einem Kanal zugeordnet ist.
  Heat gain without a source: Wärmegewinn ohne Quelle
  Negative entropy production, relative to the heat transferred:
    Negative Entropieproduktion, bezogen auf die übertragene Wärme
  Exergy discharged above the Carnot limit: Entnommene Exergie oberhalb der Carnot-Grenze
  spacing of the layer sensors: Abstand der Schichtfühler
  water above and below the outermost sensors: Wasser über und unter den äußersten Fühlern
  start and stop times of the flow: Anfangs- und Endzeiten des Durchflusses
  switching times of the heater: Schaltzeiten der Heizung
  zero offset of the meters: Nullpunktabweichung der Messgeräte
  temperature jumps in standby: Temperatursprünge im Stillstand
  variation of the ambient temperature: Schwankung der Umgebungstemperatur
  variation of the heat-loss rate: Schwankung der Wärmeverlustrate
  The data were recorded on this store, and their time base and units are as declared.:
    Die Daten wurden an diesem Speicher aufgezeichnet; Zeitbasis und Einheiten entsprechen den Angaben.
  The volume and the heat capacity of the solid parts are as declared. No energy balance in this test confirms them.:
    Das Volumen und die Wärmekapazität der Feststoffe entsprechen den Angaben. Keine Energiebilanz dieser Prüfung
    bestätigt sie.
  Each circuit contains the declared fluid, and its flow meter and temperature sensors read correctly.:
    Jeder Kreis enthält das angegebene Fluid; sein Durchflussmessgerät und seine Temperaturfühler messen richtig.
  No sensor had an undetected drift or jump.: Kein Fühler hatte eine unerkannte Drift oder einen unerkannten Sprung.
  The layer sensors are at the declared positions, in good thermal contact with the water.:
    Die Schichtfühler sitzen an den angegebenen Positionen und haben guten thermischen Kontakt zum Wasser.
  The ambient sensor measures the temperature of the surroundings, and is not warmed by the store.:
    Der Umgebungsfühler misst die Temperatur der Umgebung und wird nicht vom Speicher erwärmt.
  No continuous leak adds to the heat loss.: Keine ständige Leckage erhöht den Wärmeverlust.

  # procedures/seasonal.yaml
  Energy balance of a seasonal store: Energiebilanz eines saisonalen Speichers
  based on Rezaie, Reddy and Rosen, and on DTU's practice for pit stores:
    in Anlehnung an Rezaie, Reddy und Rosen sowie an die Praxis der DTU für Erdbeckenspeicher
  ? The mass of each layer follows from its volume and its density at the current temperature, so the total mass is not
    constant.
  : Die Masse jeder Schicht ergibt sich aus ihrem Volumen und ihrer Dichte bei der jeweiligen Temperatur. Die
    Gesamtmasse ist daher nicht konstant.
  ? The heat loss is the residual of the energy balance. Exergy efficiencies require the inlet and outlet temperatures
    of both circuits.
  : Der Wärmeverlust ist das Restglied der Energiebilanz. Für die exergetischen Wirkungsgrade werden die Eintritts- und
    Austrittstemperaturen beider Kreise benötigt.
  The net efficiency is the amount recovered, divided by the amount supplied less the increase in the store's content.:
    Der Nettowirkungsgrad ist die entnommene Menge, geteilt durch die um die Zunahme des Speicherinhalts verminderte
    zugeführte Menge.
  ? The results use the mean ambient temperature of the whole period as the dead state. The monthly table states the
    dead-state temperature used for each month.
  : Bezugstemperatur der Ergebnisse ist die mittlere Umgebungstemperatur des gesamten Zeitraums. Die Monatstabelle nennt
    die für jeden Monat verwendete Bezugstemperatur.
  Averaging period of the dead state in the monthly table: Mittelungszeitraum der Bezugstemperatur in der Monatstabelle
  month: Monat
  Share of the time with missing data: Zeitanteil mit fehlenden Daten
  Choose a `window` with fewer gaps, or leave out the sensor that has them.:
    Wählen Sie mit „window“ einen Zeitraum mit weniger Lücken oder lassen Sie den betroffenen Fühler weg.
  Plausibility of the ambient temperature: Plausibilität der Umgebungstemperatur
  Net energy efficiency: Energetischer Nettowirkungsgrad
  Energy supplied: Zugeführte Energie
  Energy recovered: Entnommene Energie
  Energy lost: Energieverlust
  Energy efficiency, case A (recovered ÷ supplied): Energetischer Wirkungsgrad, Fall A (Entnahme ÷ Zufuhr)
  Energy efficiency, case B (with change in content): Energetischer Wirkungsgrad, Fall B (mit Inhaltsänderung)
  Energy efficiency, case C (with initial content): Energetischer Wirkungsgrad, Fall C (mit Anfangsinhalt)
  Energy efficiency, case D (with initial and final content):
    Energetischer Wirkungsgrad, Fall D (mit Anfangs- und Endinhalt)
  Exergy efficiency, case A (recovered ÷ supplied): Exergetischer Wirkungsgrad, Fall A (Entnahme ÷ Zufuhr)
  Exergy efficiency, case B (with change in content): Exergetischer Wirkungsgrad, Fall B (mit Inhaltsänderung)
  Exergy efficiency, case C (with initial content): Exergetischer Wirkungsgrad, Fall C (mit Anfangsinhalt)
  Exergy efficiency, case D (with initial and final content):
    Exergetischer Wirkungsgrad, Fall D (mit Anfangs- und Endinhalt)
  Net exergy efficiency: Exergetischer Nettowirkungsgrad
  Final mixed temperature: Mischtemperatur am Ende
  Final equivalent temperature: Äquivalente Temperatur am Ende
  Final exergy content: Exergieinhalt am Ende
  Type of store: Speicherart
  Initial energy content: Energieinhalt zu Beginn
  Final energy content: Energieinhalt am Ende
  Final exergy, relative to a fully mixed store: Exergie am Ende, bezogen auf einen vollständig durchmischten Speicher
  Monthly energy balance: Monatliche Energiebilanz
  Monthly exergy balance, with the state at the end of each month:
    Monatliche Exergiebilanz mit dem Zustand am Monatsende
  Dead-state temperature: Bezugstemperatur
  Mixed temperature: Mischtemperatur
  Equivalent temperature: Äquivalente Temperatur
  Exergy content: Exergieinhalt
  Exergy supplied: Zugeführte Exergie
  Exergy recovered: Entnommene Exergie
  Change in stored exergy: Änderung des Exergieinhalts
  Monthly energy flows: Monatliche Energiemengen
  Development over time: Zeitlicher Verlauf
  Cumulative net energy efficiency: Kumulierter energetischer Nettowirkungsgrad
  Cumulative net exergy efficiency: Kumulierter exergetischer Nettowirkungsgrad
  Temperature distribution over height and time: Temperaturverteilung über Höhe und Zeit
  Efficiency over time: Zeitlicher Verlauf des Wirkungsgrads
  Monthly exergy balance: Monatliche Exergiebilanz

  # procedures/standing-loss.yaml
  Standing loss and EU energy efficiency class: Warmhalteverlust und EU-Energieeffizienzklasse
  modelled on EN 12897 and EN 15332, with the limits of Regulations (EU) 812/2013 and 814/2013:
    in Anlehnung an EN 12897 und EN 15332, mit den Grenzwerten der Verordnungen (EU) 812/2013 und 814/2013
  ? The method is based on published descriptions of EN 12897 and EN 15332; conformity with these standards is not
    claimed.
  : Das Verfahren beruht auf veröffentlichten Beschreibungen von EN 12897 und EN 15332; eine Konformität mit diesen
    Normen wird nicht erklärt.
  ? Of the two regulations, only the class limits and the ecodesign limit are applied. They are applied to the unrounded
    standing loss.
  : Aus den beiden Verordnungen werden nur die Klassengrenzen und der Ökodesign-Grenzwert herangezogen. Sie werden auf
    den ungerundeten Warmhalteverlust angewendet.
  Measurement period: Messzeitraum
  Mean store temperature: Mittlere Speichertemperatur
  Turn the thermostat up, to hold the store at 65 °C.:
    Stellen Sie den Thermostat höher, um den Speicher auf 65 °C zu halten.
  Turn the thermostat down, to hold the store at 65 °C.:
    Stellen Sie den Thermostat niedriger, um den Speicher auf 65 °C zu halten.
  Warm the room to 20 °C.: Erwärmen Sie den Raum auf 20 °C.
  Cool the room to 20 °C.: Kühlen Sie den Raum auf 20 °C.
  Duration of the measurement period: Dauer des Messzeitraums
  Log for longer. If the heater never seems to cut out, raise the power's `threshold`.:
    Zeichnen Sie länger auf. Scheint die Heizung nie abzuschalten, erhöhen Sie den Schwellenwert „threshold“ der
    Leistung.
  Time with flow: Zeit mit Durchfluss
  Close all connections.: Schließen Sie alle Anschlüsse.
  Standing loss: Warmhalteverlust
  EU energy efficiency class: EU-Energieeffizienzklasse
  Standing loss per day: Warmhalteverlust pro Tag
  Ecodesign limit met: Ökodesign-Grenzwert eingehalten
  Ecodesign limit: Ökodesign-Grenzwert
  Number of heating cycles: Anzahl der Heizzyklen
  Electrical energy consumed: Aufgenommene elektrische Energie
  Electrical power: Elektrische Leistung

  # procedures/storage-cycle.yaml
  Energy and exergy balance of a cycle: Energie- und Exergiebilanz eines Zyklus
  based on Dincer and Rosen, §6.4, 6.5, 6.7.3 and 6.9:
    in Anlehnung an Dincer und Rosen, Abschnitte 6.4, 6.5, 6.7.3 und 6.9
  ? For a store charged below ambient temperature, the energies are amounts of cold. Energy and exergy contents are
    relative to the dead state.
  : Bei einem Speicher, der unter Umgebungstemperatur beladen wird, sind die Energien Kältemengen. Energie- und
    Exergieinhalte gelten relativ zur Bezugstemperatur.
  ? If the store is only charged or only discharged, the efficiencies that require the other process are zero or are not
    computed.
  : Wird der Speicher nur beladen oder nur entladen, sind die Wirkungsgrade, die den anderen Vorgang voraussetzen, null
    oder werden nicht berechnet.
  The heat loss is the residual of the energy balance, so it includes the errors of the meters.:
    Der Wärmeverlust ist das Restglied der Energiebilanz und enthält daher die Messabweichungen der Messgeräte.
  ? If a threshold for the outlet temperature is declared, the efficiencies count only what is recovered at a useful
    temperature. The balances include everything recovered.
  : Ist ein Schwellenwert für die Austrittstemperatur angegeben, berücksichtigen die Wirkungsgrade nur, was bei
    nutzbarer Temperatur entnommen wird. Die Bilanzen enthalten die gesamte Entnahme.
  Threshold for a useful outlet temperature: Schwellenwert der nutzbaren Austrittstemperatur
  Permitted logging interval during flow: Zulässiges Messintervall mit Durchfluss
  Permitted logging interval without flow: Zulässiges Messintervall ohne Durchfluss
  Permitted deviation of the ambient temperature: Zulässige Abweichung der Umgebungstemperatur
  Storing: Speicherung
  Energy supplied (or recovered, if only discharged): Zugeführte Energie (bei reiner Entladung die entnommene)
  Charge or discharge the store, map that circuit, and check that inlet and outlet are not swapped.:
    Beladen oder entladen Sie den Speicher, ordnen Sie die Kanäle dieses Kreises zu und prüfen Sie, ob Eintritt und
    Austritt vertauscht sind.
  Plausibility of the energy efficiency, case D: Plausibilität des energetischen Wirkungsgrads, Fall D
  Plausibility of the exergy efficiency, case D: Plausibilität des exergetischen Wirkungsgrads, Fall D
  Exergy lost: Exergieverlust
  Exergy destroyed: Vernichtete Exergie
  Useful energy recovered: Entnommene nutzbare Energie
  Useful exergy recovered: Entnommene nutzbare Exergie
  Energy and exergy balances by period: Energie- und Exergiebilanzen je Phase
  Efficiencies by period: Wirkungsgrade je Phase
  Energy, case A: Energie, Fall A
  Energy, case B: Energie, Fall B
  Energy, case C: Energie, Fall C
  Energy, case D: Energie, Fall D
  Exergy, case A: Exergie, Fall A
  Exergy, case B: Exergie, Fall B
  Exergy, case C: Exergie, Fall C
  Exergy, case D: Exergie, Fall D
  Exergy balance by period: Exergiebilanz je Phase

  # procedures/stratification.yaml
  based on Haller et al. 2009, eq. 1–11 and errata: in Anlehnung an Haller et al. 2009, Gl. 1–11 und Errata
  ? An efficiency of 100 % means no mixing, and 0 % as much mixing as in a fully mixed store. Results are comparable
    only for the same test sequence.
  : Eine Schichtungseffizienz von 100 % bedeutet keine Durchmischung, 0 % so viel Durchmischung wie in einem vollständig
    durchmischten Speicher. Ergebnisse sind nur bei gleichem Prüfablauf vergleichbar.
  An error in the energy balance enters the stratification efficiency many times magnified.:
    Ein Fehler der Energiebilanz geht um ein Vielfaches verstärkt in die Schichtungseffizienz ein.
  ? The MIX number and the thermocline describe a single moment. The stated values refer to the end of the test, and the
    charts show their development over time.
  : MIX-Zahl und Thermokline beschreiben einen einzelnen Zeitpunkt. Die genannten Werte gelten für das Ende der Prüfung;
    die Diagramme zeigen ihren zeitlichen Verlauf.
  Plausibility of the stratification efficiency: Plausibilität der Schichtungseffizienz
  Stratification efficiency, based on exergy: Schichtungseffizienz auf Exergiebasis
  Stratification efficiency without heat-loss correction: Schichtungseffizienz ohne Wärmeverlustkorrektur
  Final MIX number: MIX-Zahl am Ende
  Final thermocline thickness: Dicke der Thermokline am Ende
  Final thermocline gradient: Gradient der Thermokline am Ende
  Entropy production: Entropieproduktion
  Entropy production of a fully mixed store: Entropieproduktion eines vollständig durchmischten Speichers
  Exergy lost and destroyed: Verlorene und vernichtete Exergie
  Exergy lost and destroyed in a fully mixed store:
    Verlorene und vernichtete Exergie eines vollständig durchmischten Speichers
  Without heat-loss correction: Ohne Wärmeverlustkorrektur
  MIX number: MIX-Zahl
  Thermocline thickness: Dicke der Thermokline
  Thermocline gradient: Gradient der Thermokline
  Thermocline thickness over time: Zeitlicher Verlauf der Dicke der Thermokline
  Thermocline gradient over time: Zeitlicher Verlauf des Gradienten der Thermokline

  # procedures/uef-24h.yaml
  Uniform energy factor: Uniform Energy Factor
  based on US 10 CFR 430, Subpart B, Appendix E, in the edition before June 2023:
    in Anlehnung an US 10 CFR 430, Subpart B, Appendix E, in der Fassung vor Juni 2023
  ? The method follows the test sequence of the edition before June 2023, with equations from a published description;
    conformity with that or the current edition is not claimed.
  : Das Verfahren folgt dem Prüfablauf der Fassung vor Juni 2023, mit Gleichungen aus einer veröffentlichten
    Beschreibung; eine Konformität mit dieser oder der aktuellen Fassung wird nicht erklärt.
  The nominal temperature rise is that from 58 °F to 125 °F.: Die Nenntemperaturerhöhung ist die von 58 °F auf 125 °F.
  ? The standby loss coefficient refers to electrical energy. For a heat pump it is therefore the heat-loss rate of the
    tank divided by the recovery efficiency.
  : Der Stillstandsverlustkoeffizient bezieht sich auf die elektrische Energie. Bei einer Wärmepumpe ist er daher die
    Wärmeverlustrate des Speichers, geteilt durch den Aufheizwirkungsgrad.
  ? Six sensors cannot resolve a cold layer that is reheated during standby. This increases the uncertainty of the
    standby loss coefficient; in a severe case it is marked †.
  : Sechs Fühler können eine kalte Schicht, die im Stillstand nachgeheizt wird, nicht auflösen. Das erhöht die
    Messunsicherheit des Stillstandsverlustkoeffizienten; in schweren Fällen ist er mit † gekennzeichnet.
  Draw pattern: Zapfmuster
  Type of heater: Art der Heizung
  resistance: Widerstandsheizung
  heat-pump: Wärmepumpe
  Period from the first draw: Zeitraum ab der ersten Zapfung
  24 h test period: Prüfzeitraum von 24 h
  Check the meters and their units, the pipe sensors, the tank's volume, and the parameter `heater`.:
    Prüfen Sie die Messgeräte und ihre Einheiten, die Rohrfühler, das Speichervolumen und den Parameter „heater“.
  Warm the room to 67.5 °F.: Erwärmen Sie den Raum auf 67,5 °F.
  Cool the room to 67.5 °F.: Kühlen Sie den Raum auf 67,5 °F.
  Warm the cold-water supply to 58 °F.: Erwärmen Sie den Kaltwasserzulauf auf 58 °F.
  Cool the cold-water supply to 58 °F, and flush its pipe before each draw.:
    Kühlen Sie den Kaltwasserzulauf auf 58 °F und spülen Sie seine Leitung vor jeder Zapfung.
  Highest outlet temperature of the first draw: Höchste Austrittstemperatur der ersten Zapfung
  Turn the thermostat up, to deliver 125 °F.: Stellen Sie den Thermostat höher, um 125 °F zu erreichen.
  Turn the thermostat down, to deliver 125 °F.: Stellen Sie den Thermostat niedriger, um 125 °F zu erreichen.
  Make every draw of the pattern, and check `draw_pattern`.:
    Führen Sie jede Zapfung des Zapfmusters aus und prüfen Sie den Parameter „draw_pattern“.
  ? Make each of the pattern's draws once, and check `draw_pattern`. If meter noise counts as flow, raise its
    `threshold`.
  : Führen Sie jede Zapfung des Zapfmusters einmal aus und prüfen Sie den Parameter „draw_pattern“. Wird das Rauschen
    eines Messgeräts als Durchfluss gewertet, erhöhen Sie dessen Schwellenwert „threshold“.
  Largest deviation of a draw's flow rate: Größte Abweichung des Durchflusses einer Zapfung
  Set each draw's flow rate to that of the draw pattern.:
    Stellen Sie den Durchfluss jeder Zapfung auf den des Zapfmusters ein.
  Lengthen the last draw so that the day's volume is met.:
    Verlängern Sie die letzte Zapfung, sodass das Tagesvolumen eingehalten wird.
  Shorten the last draw so that the day's volume is met.:
    Verkürzen Sie die letzte Zapfung, sodass das Tagesvolumen eingehalten wird.
  Largest deviation of a draw's start time: Größte Abweichung des Beginns einer Zapfung
  Start each draw at the time that the draw pattern prescribes.:
    Beginnen Sie jede Zapfung zu der Zeit, die das Zapfmuster vorschreibt.
  Duration from the first draw: Dauer ab der ersten Zapfung
  Log for 24 h from the first draw.: Zeichnen Sie ab der ersten Zapfung 24 h lang auf.
  Plausibility of the UEF of a resistance heater: Plausibilität des UEF einer Widerstandsheizung
  Plausibility of the UEF of a heat pump: Plausibilität des UEF einer Wärmepumpe
  Plausibility of the standby loss coefficient: Plausibilität des Stillstandsverlustkoeffizienten
  Recovery efficiency: Aufheizwirkungsgrad
  Standby loss coefficient: Stillstandsverlustkoeffizient
  Number of draws in the draw pattern: Anzahl der Zapfungen im Zapfmuster
  Volume prescribed by the draw pattern: Sollvolumen des Zapfmusters
  Store temperature after 24 h: Speichertemperatur nach 24 h
  Standby consumption, corrected for stored energy: Verbrauch im Stillstand, korrigiert um die gespeicherte Energie
  Daily consumption, corrected for stored energy: Tagesverbrauch, korrigiert um die gespeicherte Energie
  Total time between draws: Gesamtzeit zwischen den Zapfungen
  Mean ambient temperature between draws: Mittlere Umgebungstemperatur zwischen den Zapfungen
  Daily consumption, adjusted to 67.5 °F ambient: Tagesverbrauch, umgerechnet auf eine Umgebung von 67,5 °F
  Heat delivered at the nominal temperature rise: Abgegebene Wärme bei Nenntemperaturerhöhung
  Daily consumption at the nominal temperature rise: Tagesverbrauch bei Nenntemperaturerhöhung
  ? The air humidity, the supply voltage, the idle hour before the test and the switching off of the heater for its last
    hour are not checked.
  : Die Luftfeuchte, die Versorgungsspannung, die Ruhestunde vor der Prüfung und das Abschalten der Heizung in ihrer
    letzten Stunde werden nicht geprüft.
  ? The federal minimum is that of 10 CFR 430.32(d) for heaters made before 6 May 2029, and is compared with the
    unrounded UEF.
  : Der US-Mindestwert ist der nach 10 CFR 430.32(d) für Geräte, die vor dem 6. Mai 2029 hergestellt wurden; er wird mit
    dem ungerundeten UEF verglichen.
  ? From several units, the UEF that may be represented is the lower of their mean and its lower 95 % confidence limit
    divided by 0.90, rounded down. The recovery efficiency is their mean (10 CFR 429.17).
  : Bei mehreren Exemplaren darf als UEF der kleinere Wert aus ihrem Mittelwert und dessen unterer Vertrauensgrenze (95
    %), geteilt durch 0,90, abgerundet angegeben werden. Der Aufheizwirkungsgrad ist ihr Mittelwert (10 CFR 429.17).
  Product class: Produktklasse
  Distance of the first-hour rating from the range of the draw pattern:
    Abstand der Zapfleistung der ersten Stunde vom Bereich des Zapfmusters
  The first-hour rating requires a smaller draw pattern. Repeat the test with that.:
    Die Zapfleistung der ersten Stunde erfordert ein kleineres Zapfmuster. Wiederholen Sie die Prüfung mit diesem.
  The first-hour rating requires a larger draw pattern. Repeat the test with that.:
    Die Zapfleistung der ersten Stunde erfordert ein größeres Zapfmuster. Wiederholen Sie die Prüfung mit diesem.
  The draw pattern is the one that the heater's first-hour rating requires.:
    Das Zapfmuster ist das, welches die Zapfleistung der ersten Stunde erfordert.
  Volume of each draw: Volumen jeder Zapfung
  End each draw at the volume that the draw pattern prescribes. Only the last may trim the day's volume.:
    Beenden Sie jede Zapfung bei dem Volumen, das das Zapfmuster vorschreibt. Nur die letzte darf das Tagesvolumen
    ausgleichen.
  Largest deviation of a slow draw's volume, beyond the resolution of the log:
    Größte Volumenabweichung einer langsamen Zapfung, über die Auflösung der Aufzeichnung hinaus
  Largest deviation of a fast draw's volume, beyond the resolution of the log:
    Größte Volumenabweichung einer schnellen Zapfung, über die Auflösung der Aufzeichnung hinaus
  ? If the recovery lasts from the first cluster until the next draw, keep logging without draws until 9 h after the
    recovery from the last draw. Otherwise repeat the test.
  : Dauert das Aufheizen von der ersten Zapfgruppe bis zur nächsten Zapfung, zeichnen Sie ohne Zapfungen bis 9 h nach
    dem Aufheizen auf, das der letzten Zapfung folgt. Andernfalls wiederholen Sie die Prüfung.
  Federal minimum met: US-Mindestwert eingehalten
  Federal minimum: US-Mindestwert
  Federal minimum from 6 May 2029, if the effective volume equals the rated one:
    US-Mindestwert ab 6. Mai 2029, wenn das effektive Volumen dem Nennvolumen gleicht
  Least duration of the standby period: Mindestdauer des Stillstands

  # procedures/v40.yaml
  Mixed water at 40 °C: Mischwasser bei 40 °C
  based on Regulation (EU) 814/2013, with test conditions modelled on EN 50440 and EN 16147:
    auf Grundlage der Verordnung (EU) 814/2013, mit Prüfbedingungen in Anlehnung an EN 50440 und EN 16147
  ? The mixed water is the volume at 40 °C that holds as much heat, above cold water at 10 °C, as was drawn while the
    outlet was at least 40 °C. It is not corrected to a nominal thermostat setting.
  : Das Mischwasser ist das Volumen bei 40 °C, das gegenüber Kaltwasser von 10 °C so viel Wärme enthält, wie bei einer
    Austrittstemperatur von mindestens 40 °C gezapft wurde. Es ist nicht auf eine Nenneinstellung des Thermostats
    umgerechnet.
  Draw: Zapfung
  Number of missing or additional draws: Anzahl fehlender oder zusätzlicher Zapfungen
  Make one uninterrupted draw, and exclude any others with `window`.:
    Führen Sie eine ununterbrochene Zapfung aus und schließen Sie weitere mit „window“ aus.
  Heat the store before the draw, and check that inlet and outlet are not swapped.:
    Heizen Sie den Speicher vor der Zapfung auf und prüfen Sie, ob Eintritt und Austritt vertauscht sind.
  Outlet temperature at the end of the draw: Austrittstemperatur am Ende der Zapfung
  Keep drawing until the outlet is below 40 °C.: Zapfen Sie, bis die Austrittstemperatur unter 40 °C liegt.
  Electrical energy during the draw, relative to the heat delivered:
    Elektrische Energie während der Zapfung, bezogen auf die abgegebene Wärme
  Switch the heater off before the draw.: Schalten Sie die Heizung vor der Zapfung aus.
  Plausibility of the heat delivered, relative to the most that the store can hold:
    Plausibilität der abgegebenen Wärme, bezogen auf den größtmöglichen Speicherinhalt
  Heat delivered at 40 °C and above: Abgegebene Wärme bei mindestens 40 °C
  Heat content at the highest outlet temperature: Wärmeinhalt bei der höchsten Austrittstemperatur

messages:
  # Counts, dates and lists
  1 row: 1 Zeile
  "{n} rows": "{n} Zeilen"
  1 line: 1 Zeile
  "{n} lines": "{n} Zeilen"
  1 reading: 1 Messwert
  "{n} readings": "{n} Messwerte"
  1 gap: 1 Lücke
  "{n} gaps": "{n} Lücken"
  1 time: einmal
  "{n} times": "{n}-mal"
  1 occasion: einmal
  "{n} occasions": "{n}-mal"
  1 more field: 1 Feld mehr
  "{n} more fields": "{n} Felder mehr"
  and {n} more: und {n} weitere
  "{phrase} (dmy)": "{phrase} (Tag, Monat, Jahr)"
  "{phrase} (mdy)": "{phrase} (Monat, Tag, Jahr)"
  "{phrase} (ymd)": "{phrase} (Jahr, Monat, Tag)"
  "{n} January": "{n}. Januar"
  "{n} February": "{n}. Februar"
  "{n} March": "{n}. März"
  "{n} April": "{n}. April"
  "{n} May": "{n}. Mai"
  "{n} June": "{n}. Juni"
  "{n} July": "{n}. Juli"
  "{n} August": "{n}. August"
  "{n} September": "{n}. September"
  "{n} October": "{n}. Oktober"
  "{n} November": "{n}. November"
  "{n} December": "{n}. Dezember"

  # Charts and tables
  Temperature in {unit}: Temperatur in {unit}
  Flow rate in {unit}: Durchfluss in {unit}
  Power in {unit}: Leistung in {unit}
  "{phrase} ({n} h)": "{phrase} ({n} h)"
  "{phrase}, start": "{phrase}, Beginn"
  "{phrase}, end": "{phrase}, Ende"
  Month {n}: Monat {n}
  Draw {n}: Zapfung {n}

  # The store and its fluids
  layer {n}: Schicht {n}
  "{quantity} of {quantity2} at {quantity3}": "{quantity} mit {quantity2} bei {quantity3}"
  "{n} % propylene glycol": "{n} % Propylenglykol"
  "{n} % ethylene glycol": "{n} % Ethylenglykol"
  a liquid of {n} kg/m³ and {n2} J/(kg·K): eine Flüssigkeit mit {n} kg/m³ und {n2} J/(kg·K)

  # Uncertainty budgets and corrections
  height of {phrase}: Höhe von {phrase}
  volume of {phrase}: Volumen von {phrase}
  heat-loss rate from test {n}: Wärmeverlustrate aus Prüfung {n}
  some inputs of {phrase}: einige Eingangsgrößen der {phrase}
  "group {name}: {phrase}": "Gruppe {name}: {phrase}"
  u = {phrase}: u = {phrase}
  U = {phrase}, k = {phrase2}: U = {phrase}, k = {phrase2}
  U = {phrase}, k = {n} assumed: U = {phrase}, k = {n} angenommen
  ± {quantity}, rectangular: ± {quantity}, Rechteckverteilung
  "{name}, rectangular": "{name}, Rechteckverteilung"
  "{quantity} at {quantity2}": "{quantity} bei {quantity2}"

  # Reasons. Each continues "weil", so its verb comes last.
  no uncertainties are declared: keine Messunsicherheiten angegeben sind
  no declared uncertainty affects it: sich keine der angegebenen Messunsicherheiten auf diese Größe auswirkt
  it is not a measured quantity: es sich nicht um eine Messgröße handelt
  it becomes undefined within the uncertainty of its inputs:
    die Größe innerhalb der Messunsicherheit ihrer Eingangsgrößen nicht überall definiert ist
  it is undefined in too many of the Monte Carlo trials:
    die Größe in zu vielen Monte-Carlo-Versuchen nicht definiert ist
  "it depends on a condition that failed: {list}": eine vorausgesetzte Bedingung ({list}) nicht erfüllt ist
  the readings give no finite value: die Messwerte keinen endlichen Wert ergeben
  this is not the test prescribed for the energy label: dies nicht die für das Energielabel vorgeschriebene Prüfung ist
  the energy label applies only to tanks of up to {quantity}: das Energielabel nur für Speicher bis {quantity} gilt
  the ecodesign limit applies only to tanks of up to {quantity}:
    der Ökodesign-Grenzwert nur für Speicher bis {quantity} gilt
  fewer than two units have a valid result: für weniger als zwei Exemplare ein gültiges Ergebnis vorliegt
  the units' tests differ in their parameters or in the origin of their data:
    sich die Prüfungen der Exemplare in ihren Parametern oder in der Herkunft ihrer Daten unterscheiden
  the reference energy is not positive: die Bezugsenergie nicht positiv ist
  the reference quantity is not positive: die Bezugsgröße nicht positiv ist
  the exergy balance requires inlet and outlet temperatures and flow rates:
    die Exergiebilanz Eintritts- und Austrittstemperaturen sowie Durchflüsse erfordert
  the entropy balance requires inlet and outlet temperatures and flow rates:
    die Entropiebilanz Eintritts- und Austrittstemperaturen sowie Durchflüsse erfordert
  the store retained everything that was supplied to it: der Speicher die gesamte Zufuhr behalten hat
  the test is not a single charge followed by a single discharge:
    die Prüfung nicht aus genau einer Beladung und einer anschließenden Entladung besteht
  this case is not defined for the period: dieser Fall für die Phase nicht definiert ist
  the evaluated data include no flow rate for the {phrase} circuit:
    die ausgewerteten Daten keinen Durchfluss für den Kreis „{phrase}“ enthalten
  the evaluated data include no {phrase} channel: die ausgewerteten Daten keinen Kanal „{phrase}“ enthalten
  the evaluated data include no flow rate: die ausgewerteten Daten keinen Durchfluss enthalten
  the evaluated data include no flow rate or power: die ausgewerteten Daten weder Durchfluss noch Leistung enthalten
  the evaluated data include no flow through the store:
    die ausgewerteten Daten keinen Durchfluss durch den Speicher enthalten
  the evaluated data include no layer temperatures: die ausgewerteten Daten keine Schichttemperaturen enthalten
  there is no flow in the {phrase} circuit: im Kreis „{phrase}“ kein Durchfluss auftritt
  there is no flow in the {phrase} circuit during this period:
    im Kreis „{phrase}“ in diesem Zeitraum kein Durchfluss auftritt
  the inlet temperature is not above the store temperature:
    die Eintrittstemperatur nicht über der Speichertemperatur liegt
  the store is not declared to have a heat exchanger: für den Speicher kein Wärmeübertrager angegeben ist
  the outlet temperature is not between the inlet and mean store temperatures:
    die Austrittstemperatur nicht zwischen der Eintrittstemperatur und der mittleren Speichertemperatur liegt
  the fully mixed reference store is not above ambient temperature:
    der vollständig durchmischte Vergleichsspeicher nicht wärmer als die Umgebung ist
  the fully mixed reference store contains no exergy:
    der vollständig durchmischte Vergleichsspeicher keine Exergie enthält
  no water is drawn: kein Wasser gezapft wird
  the hot-water temperature is not above the cold-water temperature:
    die Warmwassertemperatur nicht über der Kaltwassertemperatur liegt
  the store temperature is not above the cold-water temperature:
    die Speichertemperatur nicht über der Kaltwassertemperatur liegt
  the cold water is already at the required tap temperature: das Kaltwasser bereits die geforderte Zapftemperatur hat
  the heater does not cut out twice after the first {n} h: die Heizung nach den ersten {n} h nicht zweimal abschaltet
  the store gains more heat than the heater supplies: der Speicher mehr Wärme aufnimmt, als die Heizung liefert
  the store is not above ambient temperature: der Speicher nicht wärmer als die Umgebung ist
  the standing loss is not positive: der Warmhalteverlust nicht positiv ist
  the fill time is not positive: die Füllzeit nicht positiv ist
  there are too few readings to determine the temperature drift:
    zu wenige Messwerte vorliegen, um die Temperaturdrift zu bestimmen
  the outlet temperature is not below the inlet temperature:
    die Austrittstemperatur nicht unter der Eintrittstemperatur liegt
  no fully mixed reference is defined for a latent-heat store:
    für einen Latentwärmespeicher kein vollständig durchmischter Vergleichsspeicher definiert ist
  the temperature differences are too small to cause measurable mixing:
    die Temperaturdifferenzen für eine messbare Durchmischung zu klein sind
  the heights of the layer sensors are not declared: die Höhen der Schichtfühler nicht angegeben sind
  the store is almost fully charged or fully discharged: der Speicher fast vollständig beladen oder entladen ist
  the height of the store is not declared: die Höhe des Speichers nicht angegeben ist
  the top of the store is less than {n} K warmer than the bottom:
    der Speicher oben um weniger als {n} K wärmer ist als unten
  the fully mixed store would be at the dead-state temperature:
    der vollständig durchmischte Speicher die Bezugstemperatur hätte
  the phases overlap or are in the wrong order: die Phasen sich überschneiden oder in falscher Reihenfolge liegen
  the phase lasts only {n} h of the required {n2} h: die Phase nur {n} h statt der geforderten {n2} h dauert
  a channel has a gap in its readings that cannot be interpolated:
    die Messwerte eines Kanals eine Lücke haben, die sich nicht interpolieren lässt
  the heat-loss rate is neither declared nor available from a valid heat-loss test:
    die Wärmeverlustrate weder angegeben noch aus einer gültigen Wärmeverlustprüfung bekannt ist
  neither layer sensors nor a flow give the store temperature:
    sich die Speichertemperatur weder aus Schichtfühlern noch aus einem Durchfluss ergibt
  no heat enters or leaves the store: dem Speicher weder Wärme zugeführt noch entnommen wird
  the ambient temperature was not logged: die Umgebungstemperatur nicht aufgezeichnet wurde
  the recovery efficiency is not positive: der Aufheizwirkungsgrad nicht positiv ist
  the test has {n} draws and the draw pattern has {n2}: die Prüfung {n} Zapfungen enthält, das Zapfmuster aber {n2}
  the heater never cuts out: die Heizung nie abschaltet
  the test or the draw pattern has no first draw cluster: die Prüfung oder das Zapfmuster keine erste Zapfgruppe enthält
  the heater runs from the first draw cluster until the next draw:
    die Heizung von der ersten Zapfgruppe bis zur nächsten Zapfung durchläuft
  no electrical energy is consumed: keine elektrische Energie aufgenommen wird
  there is no standby period with the store above ambient temperature:
    es keinen Stillstand gibt, in dem der Speicher wärmer als die Umgebung ist
  water is drawn throughout the test: während der gesamten Prüfung gezapft wird
  no metered heat enters or leaves the store: keine gemessene Wärme zugeführt oder entnommen wird
  there is no steady period of 1 h with a measurable heat loss, at least {n} K from ambient:
    es keinen stationären Zeitraum von 1 h mit messbarem Wärmeverlust und mindestens {n} K Abstand zur Umgebung gibt
  fewer than two tests of this unit yield a heat-loss rate:
    weniger als zwei Prüfungen dieses Exemplars eine Wärmeverlustrate liefern
  the heat carried by the flows is not known for each logging interval:
    die mit den Durchflüssen übertragene Wärme nicht für jedes Messintervall bekannt ist
  the store is heated electrically: der Speicher elektrisch beheizt wird
  the test is too short for this check: die Prüfung für diese Kontrolle zu kurz ist
  this check does not apply to a latent-heat store: diese Kontrolle für einen Latentwärmespeicher nicht gilt
  the logging interval is too long for this check: das Messintervall für diese Kontrolle zu lang ist
  no standby period is long enough for this check: kein Stillstand für diese Kontrolle lang genug ist
  "{n} K is outside the {n2} to {n3} K for which the properties of {phrase} are known. Is the unit wrong?":
    "{n} K außerhalb des Bereichs von {n2} bis {n3} K liegt, in dem die Stoffwerte für {phrase} bekannt sind
    (möglicherweise ist die Einheit falsch)"
  the draw pattern is none of the federal test method's: das Zapfmuster keines des US-Prüfverfahrens ist
  the draw profile is none of the regulation's load profiles: das Zapfprofil keines der Lastprofile der Verordnung ist
  it applies only to heat pumps: dies nur für Wärmepumpen gilt
  no draw has an inlet reading after its first seconds:
    keine Zapfung nach ihren ersten Sekunden einen Messwert am Eintritt hat
  no draw is running or imposed at the end of the hour: bei Ablauf der Stunde keine Zapfung läuft oder ausgelöst wird
  no first-hour rating is known: keine Zapfleistung der ersten Stunde bekannt ist
  no load profile is declared: kein Lastprofil angegeben ist
  no useful heat is drawn: keine Nutzwärme gezapft wird
  tesstd knows no federal minimum for this product class and volume:
    tesstd für diese Produktklasse und dieses Volumen keinen US-Mindestwert kennt
  the draw profile has no such draw: das Zapfprofil keine solche Zapfung enthält
  the draw profile prescribes energies and not volumes: das Zapfprofil Energien statt Volumina vorschreibt
  the draw profile prescribes volumes and not energies: das Zapfprofil Volumina statt Energien vorschreibt
  the last draw but one went on far below its cut-off temperature:
    die vorletzte Zapfung weit unter ihre Abbruchtemperatur fortgesetzt wurde
  the load profile {name} has no classes: das Lastprofil {name} keine Klassen hat
  the load profile {name} has no minimum: für das Lastprofil {name} kein Mindestwert gilt

  # Caveats. Each follows a value's name and a colon.
  too uncertain to be stated: zu unsicher für eine Angabe
  not meaningful here, as the final content of the store is below its initial content:
    hier nicht aussagekräftig, da der Speicherinhalt am Ende kleiner ist als zu Beginn
  unreliable, as the temperature profile changed more than the layer sensors can resolve:
    unzuverlässig, da sich das Temperaturprofil stärker geändert hat, als die Schichtfühler auflösen können
  unreliable, as the energy balance error shifts it by over {n} percentage points:
    unzuverlässig, da der Energiebilanzfehler den Wert um mehr als {n} Prozentpunkte verschiebt
  test {n} is invalid and is left out: Prüfung {n} ist ungültig und bleibt unberücksichtigt
  test {n} gives no usable value and is left out:
    Prüfung {n} liefert keinen brauchbaren Wert und bleibt unberücksichtigt
  test {n} repeats a unit or a log and is left out:
    Prüfung {n} wiederholt ein Exemplar oder eine Aufzeichnung und bleibt unberücksichtigt
  the value of test {n} is {phrase}: der Wert der Prüfung {n} ist {phrase}
  indicative only, as the energy label applies only up to {quantity}:
    nur zur Orientierung, da das Energielabel nur bis {quantity} gilt
  indicative only, as the limits hold for a conversion coefficient of {n}:
    nur zur Orientierung, da die Grenzwerte für einen Umrechnungskoeffizienten von {n} gelten
  not met, as the load profile {name} allows a volume of at most {quantity}:
    nicht eingehalten, da das Lastprofil {name} ein Volumen von höchstens {quantity} zulässt
  the declared value is more favourable than may be represented:
    der deklarierte Wert ist günstiger als der, der angegeben werden darf

  # Statements of conformity
  The first unit, serial number {serial}, is within the verification tolerance and decides alone.:
    Das erste Exemplar, Seriennummer {serial}, liegt innerhalb der Prüftoleranz und entscheidet allein.
  "Every unit must meet the declared value, so the least favourable one decides: serial number {serial}, test {n}.":
    "Jedes Exemplar muss den deklarierten Wert einhalten; daher entscheidet das ungünstigste: Seriennummer {serial},
    Prüfung {n}."
  "Invalid tests are not judged: {list}.": "Ungültige Prüfungen werden nicht bewertet: {list}."

  # Likely causes of a condition that is not met
  the {phrase} sensor: Fühler „{phrase}“
  According to the metered {phrase}, the store gained {n} kWh, but its temperatures and heat loss indicate {n2} kWh.:
    Laut Messung ({phrase}) hat der Speicher {n} kWh aufgenommen; aus seinen Temperaturen und seinem Wärmeverlust
    ergeben sich jedoch {n2} kWh.
  The store was heated, but none of the evaluated meters shows it.:
    Der Speicher wurde erwärmt, ohne dass eines der ausgewerteten Messgeräte dies zeigt.
  The store was cooled, but none of the evaluated meters shows it.:
    Der Speicher wurde gekühlt, ohne dass eines der ausgewerteten Messgeräte dies zeigt.
  The three thirds of the steady period give {n}, {n2}, {n3} W/K.:
    Die drei Drittel des stationären Zeitraums ergeben {n} W/K, {n2} W/K und {n3} W/K.
  An inlet or outlet sensor may have drifted or jumped.:
    Möglicherweise ist ein Eintritts- oder Austrittsfühler gedriftet oder gesprungen.
  A sensor may have drifted, or water may leak.: Möglicherweise ist ein Fühler gedriftet, oder es tritt Wasser aus.
  The heat-loss rate is {n} W/K in this test and {n2} W/K in test {n3}.:
    Die Wärmeverlustrate beträgt in dieser Prüfung {n} W/K und in Prüfung {n3} dagegen {n2} W/K.
  The resolution of the electricity meter is too coarse for so small a consumption.:
    Die Auflösung des Stromzählers ist für einen so kleinen Verbrauch zu grob.
  The power is logged as instantaneous values, too far apart to show when the heater switches.:
    Die Leistung ist als Momentanwerte aufgezeichnet, deren Abstand zu groß ist, um die Schaltzeiten der Heizung zu
    erkennen.
  "Physically impossible: the store delivered or retained {n} kWh more heat than was available.":
    "Physikalisch unmöglich: Der Speicher hat {n} kWh mehr Wärme abgegeben oder behalten, als zur Verfügung stand."
  "Physically impossible: the store delivered or retained {n} kWh more cold than was available.":
    "Physikalisch unmöglich: Der Speicher hat {n} kWh mehr Kälte abgegeben oder behalten, als zur Verfügung stand."
  "Physically impossible: the entropy production is {n} kJ/K.":
    "Physikalisch unmöglich: Die Entropieproduktion beträgt {n} kJ/K."
  "Physically impossible: {n} kJ of exergy was discharged with heat that can carry at most {n2} kJ.":
    "Physikalisch unmöglich: Es wurden {n} kJ Exergie mit einer Wärmemenge entnommen, die höchstens {n2} kJ enthalten
    kann."
  The store is warmest at the bottom, so the sensor heights may be listed in reverse order.:
    Der Speicher ist unten am wärmsten; möglicherweise sind die Fühlerhöhen in umgekehrter Reihenfolge angegeben.
  The sensor of {phrase} may have come loose, be faulty or be at another height.:
    Der Fühler von {phrase} hat sich möglicherweise gelöst, ist defekt oder sitzt in einer anderen Höhe.
  The sensors of {phrase} and {phrase2} may be swapped.:
    Die Fühler von {phrase} und {phrase2} sind möglicherweise vertauscht.
  Either the evaluated meters missed a draw, or two recordings were joined at this point.:
    Entweder haben die ausgewerteten Messgeräte eine Zapfung nicht erfasst, oder hier wurden zwei Aufzeichnungen
    aneinandergefügt.
  Either the evaluated meters missed a heat input, or two recordings were joined at this point.:
    Entweder haben die ausgewerteten Messgeräte eine Wärmezufuhr nicht erfasst, oder hier wurden zwei Aufzeichnungen
    aneinandergefügt.
  Either unmetered cold water entered at {phrase}, or the sensor there came loose.:
    Entweder ist bei {phrase} ungemessen Kaltwasser eingeströmt, oder der Fühler dort hat sich gelöst.
  The sensor of {phrase} may have come loose or have a poor contact.:
    Der Fühler von {phrase} hat sich möglicherweise gelöst oder hat einen schlechten Kontakt.
  The ambient sensor may have been moved or have a poor contact.:
    Der Umgebungsfühler wurde möglicherweise versetzt oder hat einen schlechten Kontakt.
  The reading of {phrase} is stuck at one value.: Der Messwert von {phrase} ist eingefroren.
  These rows duplicate earlier ones, so the log was edited or was exported in overlapping parts.:
    Diese Zeilen wiederholen frühere; die Aufzeichnung wurde also bearbeitet oder in überlappenden Teilen exportiert.
  Either {phrase} or the layer sensors may have poor thermal contact with the water.:
    Möglicherweise haben {phrase} oder die Schichtfühler schlechten thermischen Kontakt zum Wasser.

  # Findings of the evaluation
  "The store's heat-loss rate is taken from test {n}: {n2} W/K.":
    "Die Wärmeverlustrate des Speichers ist aus Prüfung {n} übernommen: {n2} W/K."
  This procedure's indices have thresholds, which a linear budget does not capture.:
    Die Kennwerte dieses Prüfverfahrens enthalten Schwellen, die eine lineare Messunsicherheitsbilanz nicht erfasst.
  The measured data violate a law of thermodynamics, so no certificate can be based on them.:
    Die Messdaten verletzen einen Hauptsatz der Thermodynamik und können daher nicht Grundlage eines Zertifikats sein.
  "{phrase}: {phrase2}, as found by test {list}.": "{phrase}: {phrase2}, ermittelt in Prüfung {list}."

  # Deviations
  "{phrase}: {phrase2}, in place of the procedure's {phrase3}.":
    "{phrase}: {phrase2} (Vorgabe des Prüfverfahrens: {phrase3})."
  The ambient temperature was not logged, but noted as {quantity}.:
    Die Umgebungstemperatur wurde nicht aufgezeichnet, sondern mit {quantity} abgelesen.
  The procedure is the laboratory's own ({name}), not one shipped with tesstd.:
    Das Prüfverfahren ist ein Hausverfahren des Labors ({name}) und gehört nicht zu tesstd.
  "The sensor '{column}' is excluded, and its {phrase} is counted with '{neighbour}': {text}":
    "Der Fühler „{column}“ ist ausgeschlossen; sein Anteil ({phrase}) wird „{neighbour}“ zugerechnet: {text}"
  "The sensor '{column}' is excluded, and its {phrase} is counted with '{neighbour}' and '{other}': {text}":
    "Der Fühler „{column}“ ist ausgeschlossen; sein Anteil ({phrase}) wird „{neighbour}“ und „{other}“ zugerechnet:
    {text}"
  layer: Schicht
  "The laboratory explains the condition '{phrase}': {text}": "Begründung des Labors zur Bedingung „{phrase}“: {text}"
  The logging interval between draws is up to {quantity}, where the test method prescribes 60 s.:
    Das Messintervall zwischen den Zapfungen beträgt bis zu {quantity}; das Prüfverfahren schreibt 60 s vor.
  The logging interval during draws is up to {quantity}, where the test method prescribes 3 s.:
    Das Messintervall während der Zapfungen beträgt bis zu {quantity}; das Prüfverfahren schreibt 3 s vor.
  The logging interval during draws is up to {quantity}, where the test method prescribes 5 s.:
    Das Messintervall während der Zapfungen beträgt bis zu {quantity}; das Prüfverfahren schreibt 5 s vor.
  The logging is too slow to show the flow rate of {n} of the draws, which is therefore not confirmed.:
    Die Aufzeichnung ist zu langsam, um den Durchfluss von {n} der Zapfungen zu zeigen; er ist daher nicht bestätigt.

  # Findings on a log's lines and headings
  Left out 1 line {phrase}.: Ausgelassen wurde 1 Zeile {phrase}.
  "Left out {n} lines {phrase}: {list}.": "Ausgelassen wurden {n} Zeilen {phrase}: {list}."
  after the last reading: nach dem letzten Messwert
  without a readable time: ohne lesbare Zeitangabe
  with more numbers than columns: mit mehr Zahlen als Spalten
  truncated at the end of the file: am abgeschnittenen Ende der Datei
  with a missing value whose column cannot be identified:
    mit einem fehlenden Wert, dessen Spalte sich nicht bestimmen lässt
  with an event and no reading: mit einem Ereignis, aber ohne Messwert
  Left out {phrase} without a sensor's name.: "Ausgelassen: {phrase} ohne den Namen eines Fühlers."
  Left out {phrase} that {file} already holds.: "Ausgelassen, da bereits in {file} enthalten: {phrase}."
  Left out the readings of {phrase} in which this column has no readable time.:
    Ausgelassen wurden die Messwerte von {phrase} ohne lesbare Zeitangabe in dieser Spalte.
  Left out the readings from here to line {n}, where the columns are rearranged.:
    Ausgelassen wurden die Messwerte von hier bis Zeile {n}, ab der die Spalten anders angeordnet sind.
  Rows have {n} fields under {n2} headings, matched from the left.:
    Die Zeilen haben {n} Felder unter {n2} Überschriften; sie wurden von links her zugeordnet.
  A new heading starts here, and its columns were matched by name.:
    Hier beginnt eine neue Kopfzeile, deren Spalten nach ihren Namen zugeordnet wurden.
  It adds {list}.: "Neu hinzu kommen: {list}."
  From here the rows have {phrase}, with no heading.: Ab hier haben die Zeilen {phrase}, ohne Überschrift.
  They were read as new columns at the right.: Die zusätzlichen Felder wurden als neue Spalten am rechten Rand gelesen.
  Treated {phrase} with the quality flag {list} as missing.:
    "Als fehlend behandelt: {phrase} mit der Qualitätskennung {list}."
  This name has different readings at the same times, as if several sensors shared it.:
    Unter diesem Namen stehen zu denselben Zeiten verschiedene Messwerte, als trügen ihn mehrere Fühler.
  Several sheets hold a log ({list}).: Mehrere Tabellenblätter enthalten eine Aufzeichnung ({list}).
  Several files hold a log ({list}).: Mehrere Dateien enthalten eine Aufzeichnung ({list}).
  The longest, '{name}', was read.: Gelesen wurde die längste, „{name}“.
  The file ends in the middle of its data, as after a power cut or an unfinished copy.:
    Die Datei endet mitten in ihren Daten, wie nach einem Stromausfall oder einem abgebrochenen Kopiervorgang.
  The file is not saved as UTF-8.: Die Datei ist nicht als UTF-8 gespeichert.
  Taken as {encoding}, it says '{word}' here.: Als {encoding} gelesen, steht hier „{word}“.
  "'{word}' may be garbled, because the file does not say which alphabet it is written in.":
    „{word}“ ist möglicherweise verstümmelt, weil die Datei ihren Zeichensatz nicht nennt.
  The laboratory set the log's {phrase} to {value}.: "Das Labor hat für die Aufzeichnung festgelegt: {phrase} {value}."
  The laboratory set the {phrase} of {file} to {value}.: "Das Labor hat für {file} festgelegt: {phrase} {value}."
  The laboratory set the log's separator to {phrase}.:
    "Das Labor hat für die Aufzeichnung festgelegt: Trennzeichen {phrase}."
  The laboratory set the separator of {file} to {phrase}.: "Das Labor hat für {file} festgelegt: Trennzeichen {phrase}."
  The laboratory set the log's decimal to {phrase}.:
    "Das Labor hat für die Aufzeichnung festgelegt: Dezimalzeichen {phrase}."
  The laboratory set the decimal of {file} to {phrase}.: "Das Labor hat für {file} festgelegt: Dezimalzeichen {phrase}."
  comma: Komma
  point: Punkt
  semicolon: Semikolon
  tab: Tabulator
  pipe: senkrechter Strich
  space: Leerzeichen
  encoding: Zeichenkodierung
  header line: Kopfzeile
  first data line: erste Datenzeile
  missing values: Kennung fehlender Werte

  # Findings on units
  Converted {phrase} from {unit} to {unit2}.: "Von {unit} in {unit2} umgerechnet: {phrase}."
  This reading has no unit, and the others are in {phrase}.:
    Dieser Messwert hat keine Einheit; die übrigen sind in {phrase} angegeben.
  The column is in {unit}, but here in {unit2}, which cannot be converted to it.:
    Die Spalte hat die Einheit {unit}, hier jedoch {unit2}, was sich nicht umrechnen lässt.
  The column's readings were left out.: Die Messwerte der Spalte wurden ausgelassen.
  The log gives '{column}' in {unit}, but the laboratory states that it is in {unit2}.:
    Die Aufzeichnung nennt für „{column}“ die Einheit {unit}; laut Labor ist die Einheit jedoch {unit2}.

  # Findings on clocks
  The declared offset of {n} s was added to this file's clock.:
    Der angegebene Versatz von {n} s wurde zur Uhrzeit dieser Datei addiert.
  This clock and that of {file} count elapsed time.: Diese Uhr und die von {file} zählen die verstrichene Zeit.
  They were taken to start together.: Es wurde angenommen, dass beide gleichzeitig beginnen.
  This clock counts elapsed time.: Diese Uhr zählt die verstrichene Zeit.
  Its zero was taken to be the first row of {file}.: Als ihr Nullpunkt wurde die erste Zeile von {file} angenommen.
  This clock has no dates.: Diese Uhr nennt kein Datum.
  It was taken to start within 12 h of the first row of {file}.:
    Es wurde angenommen, dass sie höchstens 12 h vor oder nach der ersten Zeile von {file} beginnt.
  This clock states no timezone.: Diese Uhr nennt keine Zeitzone.
  It was taken to be in {zone}, like that of {file}.: Angenommen wurde {zone}, wie bei der Uhr von {file}.
  The clock of {file} was moved by {quantity}.: Die Uhrzeit von {file} wurde um {quantity} verschoben.
  The pipes' temperatures jump about {n} s after {phrase} switches.:
    Die Rohrtemperaturen springen etwa {n} s, nachdem der Kanal „{phrase}“ schaltet.
  The pipes' temperatures jump about {n} s before {phrase} switches.:
    Die Rohrtemperaturen springen etwa {n} s, bevor der Kanal „{phrase}“ schaltet.
  "{phrase} of the log repeat the time of the row before.":
    In {phrase} der Aufzeichnung wiederholt sich die Zeitangabe der vorigen Zeile.
  The log has no dates.: Die Aufzeichnung enthält kein Datum.
  Its clock was taken to pass midnight {phrase}.: Es wurde angenommen, dass ihre Uhr {phrase} Mitternacht überschreitet.
  Its clock was taken to pass the full hour {phrase}.:
    Es wurde angenommen, dass ihre Uhr {phrase} die volle Stunde überschreitet.
  The log does not state the unit of its time. Seconds were assumed.:
    Die Aufzeichnung nennt keine Zeiteinheit. Es wurden Sekunden angenommen.
  The dates can be read in several ways, with different durations.:
    Die Datumsangaben lassen mehrere Lesarten zu, die verschiedene Dauern ergeben.
  The first may be {phrase}.: Die erste kann {phrase} bedeuten.
  The first date may be {phrase}.: Die erste Datumsangabe kann {phrase} bedeuten.
  Elapsed times are the same either way.: Die Zeitabstände sind in jedem Fall dieselben.
  The time stamps have no seconds, and {n} rows repeat the time of the row before.:
    Den Zeitstempeln fehlen die Sekunden, und {n} Zeilen wiederholen die Zeitangabe der vorigen Zeile.
  The time stamps have no hours, minutes and seconds, and {n} rows repeat the time of the row before.:
    Den Zeitstempeln fehlen Stunden, Minuten und Sekunden, und {n} Zeilen wiederholen die Zeitangabe der vorigen Zeile.
  A spreadsheet may have cut them off.: Möglicherweise hat eine Tabellenkalkulation sie abgeschnitten.
  The times were rebuilt with the declared interval of {n} s, and agree with the time stamps.:
    Die Zeiten wurden aus dem angegebenen Messintervall von {n} s rekonstruiert und stimmen mit den Zeitstempeln
    überein.
  The length of {phrase} is known only to {n} s.: Die Länge von {phrase} ist nur auf {n} s genau bekannt.
  The channels have no start time and LabVIEW's default increment of 1 s, which may not be the true one.:
    Die Kanäle haben keine Startzeit und das in LabVIEW voreingestellte Messintervall von 1 s, das möglicherweise nicht
    zutrifft.
  The clock jumps by one hour to {time}, as at the start of daylight saving.:
    Die Uhr springt um eine Stunde auf {time}, wie zu Beginn der Sommerzeit.
  All channels were logged from {n} to {n2} min.: Alle Kanäle wurden von {n} bis {n2} min aufgezeichnet.
  The rest of the log is not evaluated.: Der Rest der Aufzeichnung wird nicht ausgewertet.
  "These channels were logged only on change, so gaps in them cannot be detected: {phrase}.":
    "Diese Kanäle wurden nur bei Änderung aufgezeichnet, sodass sich Lücken darin nicht erkennen lassen: {phrase}."

  # Findings on dates
  The log dates the test {phrase}, which on {date} is still in the future.:
    Die Aufzeichnung datiert die Prüfung auf {phrase}, was am {date} noch in der Zukunft liegt.
  The log dates the test {phrase}, as if the logger's clock had been reset.:
    Die Aufzeichnung datiert die Prüfung auf {phrase}, als wäre die Uhr des Datenloggers zurückgesetzt worden.
  The test's date is given as '{date}', but the log dates it {phrase}.:
    Als Prüfdatum ist „{date}“ angegeben; die Aufzeichnung nennt jedoch {phrase}.
  The test's date is given as '{date}', but the log dates it {phrase}, which on {today} is still in the future.:
    Als Prüfdatum ist „{date}“ angegeben; die Aufzeichnung nennt {phrase}, was am {today} noch in der Zukunft liegt.
  The logger's clock is taken to be wrong.: Es wird angenommen, dass die Uhr des Datenloggers falsch ging.
  The product was received on '{date}', but its test had begun by {tested}.:
    Als Eingangsdatum ist „{date}“ angegeben; die Prüfung hatte jedoch spätestens am {tested} begonnen.
  "'{text}' cannot be read as a date with a year, and so cannot be checked.":
    „{text}“ lässt sich nicht als Datum mit Jahreszahl lesen und daher nicht kontrollieren.
  "'{text}' names a date that does not exist.": „{text}“ nennt ein Datum, das es nicht gibt.
  "'{text}' reads as {phrase}, which on {today} is still in the future.":
    „{text}“ bedeutet {phrase}, was am {today} noch in der Zukunft liegt.
  "'{text}' reads as {phrase}, which is too early to be true.":
    „{text}“ bedeutet {phrase}, was zu weit zurückliegt, um zu stimmen.

  # Findings on the evaluated period
  The window, from {n} to {n2} min, was found by a fixed rule.:
    Der Auswertezeitraum von {n} bis {n2} min wurde nach einer festen Regel bestimmt.
  The whole log is evaluated, but it seems to hold more than the test, which runs from {n} to {n2} min.:
    Ausgewertet wird die gesamte Aufzeichnung. Sie scheint jedoch mehr als die Prüfung zu enthalten, die von {n} bis
    {n2} min reicht.
  It is the {phrase}.: Er umfasst {phrase}.
  ? longest stretch without gaps in which no meter and no layer shows a draw or heating and the store is at least 20 K
    above the room, less 30 min of settling after what came before it
  : den längsten lückenlosen Abschnitt, in dem kein Messgerät und keine Schicht eine Zapfung oder Heizbetrieb zeigt und
    der Speicher mindestens 20 K wärmer als der Raum ist, abzüglich 30 min Beruhigungszeit nach dem vorangegangenen
    Betrieb
  longest stretch without gaps in which no meter and no layer shows a draw:
    den längsten lückenlosen Abschnitt, in dem kein Messgerät und keine Schicht eine Zapfung zeigt
  longest period of charging, from the last row before it to the first row after it:
    die längste Beladung, von der letzten Zeile davor bis zur ersten Zeile danach
  stretch from just before the longest charge that is followed by a discharge until just after that discharge:
    den Abschnitt von kurz vor der längsten Beladung, auf die eine Entladung folgt, bis kurz nach dieser Entladung
  stretch from just before the first flow until just after the last:
    den Abschnitt von kurz vor dem ersten bis kurz nach dem letzten Durchfluss
  24 h from the last row before the first draw: die 24 h ab der letzten Zeile vor der ersten Zapfung
  24 h from the end of the last heating before the first draw, or from the first row if there is none:
    die 24 h ab dem Ende des letzten Heizbetriebs vor der ersten Zapfung oder, falls es keinen gibt, ab der ersten Zeile
  longest draw, from the last row before it to the first row after it:
    die längste Zapfung, von der letzten Zeile davor bis zur ersten Zeile danach
  stretch from 2 min before the first draw until the end of the draw that completes the hour:
    den Abschnitt von 2 min vor der ersten Zapfung bis zum Ende der Zapfung, die die Stunde abschließt
  ? 24 h from the last row before the first draw or, if the heater runs through the longest pause between draws, until 9
    h after its recovery from the last draw
  : die 24 h ab der letzten Zeile vor der ersten Zapfung oder, wenn die Heizung in der längsten Zapfpause durchläuft,
    die Zeit bis 9 h nach dem Aufheizen nach der letzten Zapfung
  24 h from the last row before the first draw, and at least 5 h after the recovery from the last draw:
    die 24 h ab der letzten Zeile vor der ersten Zapfung, mindestens aber die Zeit bis 5 h nach dem Aufheizen nach der
    letzten Zapfung

  # Findings on channels
  "The procedure {id} does not use these channels: {phrase}.":
    "Das Prüfverfahren {id} verwendet diese Kanäle nicht: {phrase}."
  "These channels of the rig are not in the log, and were left out: {phrase}.":
    "Diese Kanäle des Prüfstands fehlen in der Aufzeichnung und wurden ausgelassen: {phrase}."
  "These layer sensors of the rig were not used in this test: {list}.":
    "Diese Schichtfühler des Prüfstands wurden in dieser Prüfung nicht verwendet: {list}."
  layers: Schichttemperaturen

  # Findings on meters
  This column also holds error codes or text, which are taken as zero like its blank cells.:
    Diese Spalte enthält auch Fehlercodes oder Text, die wie ihre leeren Zellen als null gewertet werden.
  Blank cells in this column are taken as zero.: Leere Zellen dieser Spalte werden als null gewertet.
  This meter never reads zero, but its cells are often blank.:
    Dieses Messgerät zeigt nie null an, seine Zellen sind aber häufig leer.
  This column is given as a rate, but only ever rises, like a counter.:
    Diese Spalte ist als Momentanwert angegeben, steigt aber wie ein Zählerstand nur an.
  The heading suggests that the readings are means over the logging interval.:
    Die Überschrift deutet darauf hin, dass die Messwerte Mittelwerte über das Messintervall sind.
  Missing or implausible readings were interpolated in {phrase}.:
    Fehlende oder unplausible Messwerte wurden in {phrase} interpoliert.
  The counter's zero readings in {phrase} are treated as missing.:
    Der Zählerstand null in {phrase} wird als fehlender Messwert behandelt.
  Such readings are treated as missing.: Solche Messwerte werden als fehlend behandelt.
  The counter rolled over {phrase}.: Der Zähler ist {phrase} übergelaufen.
  The scale's reading falls as the water flows.: Die Anzeige der Waage sinkt, während das Wasser fließt.
  The vessel was emptied or refilled {phrase}, during which the flow is taken as zero.:
    Das Gefäß wurde {phrase} entleert oder nachgefüllt; währenddessen wird der Durchfluss als null gewertet.
  The rate is calculated from a running total in {unit}.:
    Der Momentanwert ist aus einem Zählerstand in {unit} berechnet.
  Each reading applies to the logging interval before it.: Jeder Messwert gilt für das vorangehende Messintervall.
  Each reading applies to the logging interval after it.: Jeder Messwert gilt für das folgende Messintervall.
  One pulse is {quantity}.: Ein Impuls entspricht {quantity}.
  The laboratory takes readings of {phrase} up to {quantity} as zero.:
    Das Labor wertet im Kanal „{phrase}“ Messwerte bis {quantity} als null.
  The flow is negative in {phrase}, where it is taken as zero.:
    Der Durchfluss ist in {phrase} negativ und wird dort als null gewertet.
  The flow exceeds {quantity} for only a single reading on {phrase}.:
    Der Durchfluss überschreitet {quantity} {phrase} für nur einen einzigen Messwert.
  Flows below {quantity} are taken as zero, although they add up to {n}% of the measured volume.:
    Durchflüsse unter {quantity} werden als null gewertet, obwohl sie zusammen {n} % des gemessenen Volumens ausmachen.

  # Findings on sensors
  Single missing or implausible readings were interpolated in {phrase}.:
    Einzelne fehlende oder unplausible Messwerte wurden in {phrase} interpoliert.
  The readings have {phrase} of up to {n} rows.: Die Messwerte weisen {phrase} von bis zu {n} Zeilen auf.
  A gap counts as one long logging interval.: Eine Lücke gilt als ein einziges langes Messintervall.
  This sensor's reading never changes, so the sensor may be faulty.:
    Der Messwert dieses Fühlers ändert sich nie; möglicherweise ist der Fühler defekt.
  The sensor reads exactly zero in {phrase}.: Der Fühler zeigt in {phrase} genau null an.
  The temperature has a spike in {phrase}.: Die Temperatur hat in {phrase} einen Ausreißer.
  The sensor is stuck at one value in {phrase}.: Der Messwert des Fühlers ist in {phrase} eingefroren.

  # Findings on instruments and calibrations
  "A calibration correction was added to {phrase}: {phrase2}.":
    "Zum Kanal „{phrase}“ wurde eine Korrektion aus der Kalibrierung addiert: {phrase2}."
  "No instrument is named for these channels: {phrase}.": "Für diese Kanäle ist kein Messmittel angegeben: {phrase}."
  "No calibration is recorded for these instruments: {list}.":
    "Für diese Messmittel ist keine Kalibrierung hinterlegt: {list}."
  The date of the test is not known, so its instruments' calibrations cannot be shown to hold.:
    Das Prüfdatum ist nicht bekannt; die Gültigkeit der Kalibrierungen lässt sich daher nicht nachweisen.
  The instrument {name} read {phrase} for {phrase2}, but was calibrated only for {phrase3}.:
    Das Messmittel {name} hat im Kanal „{phrase2}“ {phrase} gemessen, ist aber nur für {phrase3} kalibriert.
  Its correction and uncertainty are extrapolated.: Seine Korrektion und seine Messunsicherheit sind extrapoliert.
  The test is dated {phrase}, but the instrument {name} was not calibrated until {date}.:
    Die Prüfung ist auf {phrase} datiert; das Messmittel {name} wurde jedoch erst am {date} kalibriert.
  The test is dated {phrase}, but the calibration of the instrument {name} ran out on {date}.:
    Die Prüfung ist auf {phrase} datiert; die Kalibrierung des Messmittels {name} ist jedoch am {date} abgelaufen.
  The test is dated {phrase}, so it is not clear which calibration of the instrument {name} applies.:
    Die Prüfung ist auf {phrase} datiert; daher ist unklar, welche Kalibrierung des Messmittels {name} gilt.
  ? The calibration certificate {certificate} does not name the serial number of the instrument {name}, which is
    {serial}.
  : Der Kalibrierschein {certificate} nennt nicht die Seriennummer {serial} des Messmittels {name}.
  For {phrase}, the uncertainty of the instrument {name} is replaced by one given for this test.:
    Im Kanal „{phrase}“ ist die Messunsicherheit des Messmittels {name} durch eine für diese Prüfung angegebene ersetzt.
  For {phrase}, the correction of the instrument {name} is replaced by one given for this test.:
    Im Kanal „{phrase}“ ist die Korrektion des Messmittels {name} durch eine für diese Prüfung angegebene ersetzt.
