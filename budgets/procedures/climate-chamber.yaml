# The air temperature in an empty climate chamber with forced circulation, at one or more settings.
# All data here is synthetic.
#
# After DKD-R 5-7, method A. Excerpts of its edition of 2004 were seen, on the methods, the inhomogeneity and the
# instability, and one of its budgets second-hand. The 20 % for radiation and the 2000 L for nine sensors are from
# memory, and the edition of 2018 was not seen. Check them against your copy.
#
# - S1 to S8 stand in the corners of the useful volume, as `Position` below says. S9 stands in its centre, with the
#   blackened sensor beside it. Begin each log when the temperature has settled.
# - Humidity and a loaded chamber are not covered.
#
# For your lab: replace standards/TL-01 and the sizes of `δ_standard`.
title: Calibration of a climate chamber for air temperature
document:
  date: 2026-03-10
  revision: 1
  location: customer
  method: Based on DKD-R 5-7, method A, at nine positions in the empty useful volume
  conditions: Ambient temperature {t_air}, relative humidity {humidity}
  Useful volume: "{width} × {depth} × {height} (W × D × H), at least {clearance} from the walls"

asks:
  width: The width of the useful volume that the sensors span
  depth: Its depth
  height: Its height
  clearance: Its least distance from the walls
  r: The step of the chamber's display
  correction: {description: The logger, optional: true}
  t_air: The temperature around the chamber
  humidity: The relative humidity around it
  log: A table with the columns `set (°C)`, `time (min)`, `display (°C)`, `S1` to `S9` and `black`. Each setting has the same times

tables:
  log:
    rows: |
      set (°C), time (min), display (°C), S1, S2, S3, S4, S5, S6, S7, S8, S9, black
      40,  0, 40.1, 40.22, 39.97, 40.16, 39.87, 40.15, 39.92, 40.23, 40.02, 40.09, 39.89
      40,  1, 40.0, 40.19, 39.90, 40.09, 39.78, 40.07, 39.86, 40.15, 39.95, 40.00, 39.80
      40,  2, 39.9, 40.09, 39.86, 40.06, 39.72, 39.98, 39.77, 40.07, 39.90, 39.94, 39.75
      40,  3, 39.9, 40.10, 39.84, 40.02, 39.69, 39.97, 39.78, 40.06, 39.87, 39.90, 39.73
      40,  4, 40.0, 40.16, 39.88, 40.06, 39.78, 40.03, 39.85, 40.09, 39.94, 39.96, 39.79
      40,  5, 40.0, 40.23, 39.98, 40.15, 39.84, 40.12, 39.90, 40.20, 40.01, 40.03, 39.89
      40,  6, 40.1, 40.28, 40.03, 40.18, 39.88, 40.14, 39.95, 40.23, 40.05, 40.08, 39.93
      40,  7, 40.1, 40.23, 40.00, 40.15, 39.85, 40.11, 39.90, 40.22, 40.03, 40.06, 39.89
      40,  8, 40.0, 40.19, 39.91, 40.09, 39.79, 40.03, 39.86, 40.12, 39.96, 39.99, 39.83
      40,  9, 39.9, 40.10, 39.83, 40.03, 39.72, 39.98, 39.79, 40.08, 39.88, 39.91, 39.74
      40, 10, 39.9, 40.06, 39.83, 40.00, 39.73, 39.99, 39.75, 40.08, 39.87, 39.90, 39.74
      40, 11, 40.0, 40.14, 39.86, 40.06, 39.77, 40.03, 39.81, 40.14, 39.94, 39.95, 39.78
      40, 12, 40.0, 40.22, 39.95, 40.17, 39.84, 40.08, 39.89, 40.20, 40.03, 40.04, 39.86
      40, 13, 40.1, 40.27, 40.00, 40.21, 39.87, 40.15, 39.94, 40.25, 40.02, 40.11, 39.90
      40, 14, 40.1, 40.24, 39.96, 40.15, 39.87, 40.13, 39.93, 40.24, 40.03, 40.06, 39.89
      40, 15, 40.0, 40.18, 39.91, 40.10, 39.81, 40.05, 39.84, 40.16, 39.98, 39.99, 39.81
      40, 16, 39.9, 40.10, 39.86, 40.00, 39.73, 40.00, 39.77, 40.11, 39.89, 39.92, 39.75
      40, 17, 39.9, 40.07, 39.83, 40.04, 39.70, 40.00, 39.78, 40.09, 39.88, 39.88, 39.73
      40, 18, 40.0, 40.15, 39.87, 40.05, 39.77, 40.02, 39.80, 40.12, 39.94, 39.96, 39.80
      40, 19, 40.0, 40.24, 39.96, 40.12, 39.82, 40.10, 39.92, 40.20, 40.01, 40.03, 39.87
      40, 20, 40.1, 40.25, 40.00, 40.16, 39.86, 40.13, 39.93, 40.23, 40.05, 40.08, 39.95
      40, 21, 40.1, 40.25, 39.97, 40.17, 39.86, 40.11, 39.93, 40.20, 39.97, 40.07, 39.87
      40, 22, 40.0, 40.19, 39.90, 40.07, 39.81, 40.03, 39.85, 40.17, 39.95, 39.99, 39.81
      40, 23, 39.9, 40.12, 39.83, 40.03, 39.73, 40.02, 39.78, 40.07, 39.90, 39.92, 39.75
      40, 24, 39.9, 40.10, 39.85, 40.01, 39.72, 39.94, 39.76, 40.10, 39.87, 39.91, 39.72
      40, 25, 40.0, 40.16, 39.89, 40.05, 39.78, 40.03, 39.84, 40.12, 39.96, 39.98, 39.79
      40, 26, 40.0, 40.21, 39.96, 40.16, 39.84, 40.12, 39.91, 40.22, 40.02, 40.04, 39.83
      40, 27, 40.1, 40.27, 40.01, 40.18, 39.89, 40.13, 39.94, 40.23, 40.06, 40.08, 39.89
      40, 28, 40.1, 40.22, 39.97, 40.18, 39.86, 40.11, 39.94, 40.24, 40.03, 40.07, 39.89
      40, 29, 40.0, 40.17, 39.92, 40.07, 39.81, 40.05, 39.88, 40.11, 39.96, 40.00, 39.80
      40, 30, 39.9, 40.11, 39.86, 40.03, 39.72, 39.98, 39.80, 40.10, 39.89, 39.93, 39.75

axes:
  set: {table: log, column: set, unit: °C}
  time: {table: log, column: time, unit: min}

quantities:
  width: 400 mm
  depth: 400 mm
  height: 500 mm
  clearance: 50 mm
  r: {value: 0.1 K, difference: true}
  t_air: {value: 22.0, unit: °C}
  humidity: 45 %
  correction: {from: standards/TL-01, drift: largest}
  display: {description: the chamber's display, over: [set, time], unit: °C, value: {table: log}}
  logged: {description: readings of the logger, over: [set, time, sensor], unit: °C, value: {table: log}}
  δ_standard:
    description: the sensor in the centre, in use
    over: set
    value: 0 K
    difference: true
    uncertainty:
      - {name: scatter, standard: "sd(centre, time) / sqrt(count(time))", dof: count(time) - 1, type: A, shared: none, source: the log}
      - {name: resolution, resolution: 0.01 K, shared: none, source: the logger}
      - {name: self_heating, half_width: 0.05 K, shared: set, source: test of the sensors in air}
  δ_chamber:
    description: the chamber's own part
    over: set
    value: 0 K
    difference: true
    uncertainty:
      - {name: scatter, standard: "sd(display, time) / sqrt(count(time))", dof: count(time) - 1, type: A, shared: none, source: the log}
      - {name: resolution, resolution: r, shared: none, source: the display}
      - {name: inhomogeneity, half_width: inhomogeneity, shared: none, source: DKD-R 5-7}
      - {name: instability, half_width: instability, shared: none, source: DKD-R 5-7}
      - {name: radiation, half_width: radiation, shared: none, source: DKD-R 5-7}

model:
  t: mean(logged, time) + interp(correction, set, calibrated_at)
  t_place: t[sensor = S1 to S9]
  t_ref: t[sensor = S9] + δ_standard
  centre: logged[sensor = S9]
  inhomogeneity: max(abs(t_place - t[sensor = S9]), sensor)
  instability: max(abs(centre - mean(centre, time)), time)
  radiation: 20 % * abs(t[sensor = black] - t[sensor = S9])
  shown: mean(display, time)
  error: shown - t_ref + δ_chamber

requires:
  0 °C <= t_air <= 45 °C: the air temperature is far from that of a room. Check its unit
  0 % <= humidity <= 100 %: a relative humidity lies between 0 % and 100 %
  clearance >= 0 mm: a distance cannot be negative
  count(time) >= 30: each setting needs 30 readings or more
  max(time, time) - min(time, time) >= 30 min: each setting must be logged for 30 min or more
  width * depth * height <= 2000 L: nine sensors serve a useful volume of up to 2000 L
  set >= min(calibrated_at, calibrated_at): a setting is below the calibrated range of the sensors
  set <= max(calibrated_at, calibrated_at): a setting is above the calibrated range of the sensors
  abs(logged - set) <= 10 K: a sensor is far from the setting. Check its unit, and that the chamber had settled
  abs(display - set) <= 10 K: the display is far from the setting. Check its unit, and that the chamber had settled
  r > 0 K: the step of the display must be above zero

methods: [gum]
coverage: {k: 2}
results:
  error: {description: error of the display, unit: K}
  t_place: {description: mean temperature at each position, uncertainty: none, rounding: {step: 0.01 K}}
  inhomogeneity: {unit: K, uncertainty: none, rounding: {step: 0.01 K}}
  instability: {unit: K, uncertainty: none, rounding: {step: 0.01 K}}
  radiation: {unit: K, uncertainty: none, rounding: {step: 0.01 K}}

certificate:
  laboratory: lab.yml
  tables:
    - title: Errors of the display
      columns:
        Setting: {name: set, role: nominal}
        Temperature in the centre: {name: t_ref, role: reference}
        Display: {name: shown, role: indication}
        Error: {name: error, role: error}
      note: &valid >-
        The error is the display less the air temperature in the centre. Its uncertainty includes the inhomogeneity,
        the instability and the effect of radiation, and holds for the whole empty useful volume. A load, or an object
        with another emissivity, may take on a different temperature.
    - title: Characteristics of the useful volume
      columns: {Setting: set, Inhomogeneity: inhomogeneity, Instability: instability, Effect of radiation: radiation}
      note: &meaning >-
        The inhomogeneity is the largest difference between a corner and the centre. The instability is the largest
        departure from the mean in the centre. The effect of radiation is 20 % of the difference between a blackened
        and a polished sensor, and was not corrected.
    - title: Mean temperature at each position
      columns:
        Position:
          text: [top front left, top front right, top back left, top back right, bottom front left, bottom front right,
                 bottom back left, bottom back right, centre]
        Setting: t_place
      across: set
  translations:
    de:
      title: Kalibrierung eines Klimaschranks für die Lufttemperatur
      heading.Useful volume: Nutzvolumen
      Useful volume: "{width} × {depth} × {height} (B × T × H), mindestens {clearance} von den Wänden"
      method: Nach DKD-R 5-7, Methode A, an neun Messorten im leeren Nutzvolumen
      conditions: Umgebungstemperatur {t_air}, relative Feuchte {humidity}
      Errors of the display: Abweichungen der Anzeige
      Setting: Sollwert
      Temperature in the centre: Temperatur im Zentrum
      Display: Anzeige
      Error: Abweichung
      *valid : >-
        Die Abweichung ist die Anzeige minus der Lufttemperatur im Zentrum. Ihre Unsicherheit umfasst die Inhomogenität,
        die Instabilität und den Strahlungseinfluss und gilt für das ganze leere Nutzvolumen. Eine Beladung oder ein
        Gegenstand mit anderem Emissionsgrad kann eine andere Temperatur annehmen.
      Characteristics of the useful volume: Kennwerte des Nutzvolumens
      Inhomogeneity: Inhomogenität
      Instability: Instabilität
      Effect of radiation: Strahlungseinfluss
      *meaning : >-
        Die Inhomogenität ist die größte Differenz zwischen einer Ecke und dem Zentrum. Die Instabilität ist die größte
        Abweichung vom Mittelwert im Zentrum. Der Strahlungseinfluss beträgt 20 % der Differenz zwischen einem
        geschwärzten und einem polierten Fühler und wurde nicht korrigiert.
      Mean temperature at each position: Mittlere Temperatur an jedem Messort
      Position: Messort
      top front left: oben vorne links
      top front right: oben vorne rechts
      top back left: oben hinten links
      top back right: oben hinten rechts
      bottom front left: unten vorne links
      bottom front right: unten vorne rechts
      bottom back left: unten hinten links
      bottom back right: unten hinten rechts
      centre: Zentrum
    fr:
      title: Étalonnage d'une enceinte climatique en température de l'air
      heading.Useful volume: Volume utile
      Useful volume: "{width} × {depth} × {height} (L × P × H), à au moins {clearance} des parois"
      method: D'après DKD-R 5-7, méthode A, en neuf emplacements du volume utile vide
      conditions: Température ambiante {t_air}, humidité relative {humidity}
      Errors of the display: Erreurs d'indication
      Setting: Consigne
      Temperature in the centre: Température au centre
      Display: Indication
      Error: Erreur
      *valid : >-
        L'erreur est l'indication moins la température de l'air au centre. Son incertitude comprend l'inhomogénéité,
        l'instabilité et l'effet du rayonnement, et vaut pour tout le volume utile vide. Une charge, ou un objet d'une
        autre émissivité, peut prendre une température différente.
      Characteristics of the useful volume: Caractéristiques du volume utile
      Inhomogeneity: Inhomogénéité
      Instability: Instabilité
      Effect of radiation: Effet du rayonnement
      *meaning : >-
        L'inhomogénéité est le plus grand écart entre un coin et le centre. L'instabilité est le plus grand écart à la
        moyenne au centre. L'effet du rayonnement vaut 20 % de l'écart entre une sonde noircie et une sonde polie, et
        n'a pas été corrigé.
      Mean temperature at each position: Température moyenne à chaque emplacement
      Position: Emplacement
      top front left: en haut, avant gauche
      top front right: en haut, avant droit
      top back left: en haut, arrière gauche
      top back right: en haut, arrière droit
      bottom front left: en bas, avant gauche
      bottom front right: en bas, avant droit
      bottom back left: en bas, arrière gauche
      bottom back right: en bas, arrière droit
      centre: centre

expect:
  error[40].value: 0.03 K
  error[40].gum.U: 0.37 K
