# The spatial decay of speech in one acoustic zone of an open-plan office, from two or more paths of any lengths.
# All data here is synthetic.
#
# After ISO 3382-3, as Schneider et al. (2021) and Lenne et al. describe it. The standard's own text was not seen, and
# the limits of VDI 2569 come from one secondary source. Check both against your copies.
#
# - Give the levels of the loudspeaker as you measured them, corrected for the background where that is needed.
# - A position nearer than 2 m or beyond 16 m is listed, and left out of the regression.
# - The office gets the mean of its paths. Its u² is the mean of their u², plus the variance of their values.
# - `most_shielding` and `most_residual` catch slips, and are no limits of the standard. A job may raise them.
# - The speech transmission index, the distraction distance and the background level are not covered.
#
# For your lab: replace the sizes of `δ_distance`, `L` and `δ_source`.
title: Spatial decay of speech in an open-plan office
use: [acoustics]
document:
  date: 2026-03-10
  revision: 1
  location: customer
  method: Based on ISO 3382-3, with an omnidirectional loudspeaker, in the octave bands from 125 Hz to 8 kHz
  specification: VDI 2569, levels of sound propagation
  conditions: Air temperature {t_air}, relative humidity {humidity}
  Loudspeaker: >-
    Sound pressure level at 1 m in a free field, in the octave bands from 125 Hz to 8 kHz:
    {source[125]}; {source[250]}; {source[500]}; {source[1000]}; {source[2000]}; {source[4000]}; {source[8000]}

asks:
  t_air: The temperature in the office
  humidity: Its relative humidity
  source: The loudspeaker's level at 1 m in a free field, in the seven octave bands from 125 Hz to 8 kHz. That is its sound power level less 11 dB
  survey: A table with a row for each position, and the columns `path` and `point` (both numbers), `distance (m)` and `125` to `8000`
  most_shielding:
    description: How far the first position of every path may lie below a free field, if more than 4 dB. Check `source` first
    optional: true
  most_residual:
    description: How far a position may lie from the line of its path, if more than 4 dB. Check its row first
    optional: true
  most_spread:
    description: How far the attenuation in one band may lie from its mean over the bands, if more than 18 dB. Check it first
    optional: true

tables:
  survey:
    rows: |
      path, point, distance (m), 125, 250, 500, 1000, 2000, 4000, 8000
      1, 1,  2.40, 79.8, 84.5, 82.8, 80.9, 81.0, 77.4, 70.2
      1, 2,  4.10, 78.8, 82.1, 79.1, 76.8, 77.7, 73.6, 65.6
      1, 3,  6.30, 75.2, 78.4, 75.5, 72.7, 73.1, 69.0, 61.2
      1, 4,  8.20, 74.8, 76.7, 73.8, 70.7, 70.9, 66.5, 59.1
      1, 5, 10.60, 72.8, 74.9, 71.5, 68.3, 68.0, 64.3, 56.0
      2, 1,  2.10, 82.4, 86.2, 85.1, 82.7, 83.5, 80.1, 72.5
      2, 2,  4.40, 77.8, 81.8, 78.5, 76.6, 76.2, 72.7, 65.1
      2, 3,  7.00, 77.0, 80.4, 76.7, 74.1, 74.0, 69.6, 62.1
      2, 4,  9.50, 75.2, 77.8, 74.3, 71.6, 71.1, 67.1, 59.3

axes:
  path: {table: survey, column: path}
  point: {table: survey, column: point, repeats: separate}
  other: {table: survey, column: point, repeats: separate}     # the same rows, to compare each with each
  band: {values: [125, 250, 500, 1000, 2000, 4000, 8000], unit: Hz}

functions:
  mean_within(x, weight, axis): sum(weight * x, axis) / sum(weight, axis)
  beyond_the_mean(x, axis):
    description: What the u of all paths as one sample has beyond the u of their mean.
    with:
      pooled: mean(standard_uncertainty(x)^2 + (x - mean(x, axis))^2, axis)
    formula: sqrt(pooled - standard_uncertainty(mean(x, axis))^2)

quantities:
  t_air: {value: 22.0, unit: °C}
  humidity: 45 %
  source: {description: level of the loudspeaker at 1 m, over: band, unit: dB, value: [84.0, 88.5, 87.2, 85.6, 86.3, 83.1, 76.4]}
  most_shielding: 4 dB
  most_residual: 4 dB
  most_spread: 18 dB
  on_path: {over: point, value: {table: survey, column: path}}
  number: {over: point, value: {table: survey, column: point}}
  other_number: {over: other, value: {table: survey, column: point}}
  other_path: {over: other, value: {table: survey, column: path}}
  distance: {over: point, unit: m, value: {table: survey, column: distance}}
  δ_distance:
    description: error of the distance
    over: point
    value: 0 m
    uncertainty:
      - {name: tape, standard: 5 cm, shared: none, source: "measured above the furniture, after Lenne et al."}
      - {name: position, standard: 6.3 cm, shared: none, source: "both devices within a 20 cm square, after Lenne et al."}
  L:
    description: measured band level
    over: [point, band]
    unit: dB
    value: {table: survey}
    uncertainty: {standard: 0.7 dB, shared: none, source: "class 1 sound level meter, after Schneider et al."}
  δ_source:
    description: error of the loudspeaker's level, the same in all bands and on all paths
    value: 0 dB
    uncertainty: {standard: 0.9 dB, source: "ISO 3741, as Schneider et al. quote it"}
  δ_D2S:
    description: what a single path adds to the mean D2S
    value: 0 dB
    uncertainty: {standard: "beyond_the_mean(D2S_path, path)", source: the paths of this office}
  δ_L4m:
    description: what a single path adds to the mean L4m
    value: 0 dB
    uncertainty: {standard: "beyond_the_mean(L4m_path, path)", source: the paths of this office}

model:
  L_A: level_sum(L - source - δ_source + speech_level(band) + a_weighting(band), band)
  x: log2((distance + δ_distance) / 4 m)
  # 1 where a position lies on a path, and where it also counts for the regression.
  is_on: where(abs(on_path - path) < 1e-6, 1, 0)
  counts: is_on * where(distance >= 2 m, 1, 0) * where(distance <= 16 m, 1, 0)
  positions: sum(counts, point)
  dx: counts * (x - mean_within(x, counts, point))
  D2S_path: -sum(dx * L_A, point) / sum(dx^2, point)
  L4m_path: mean_within(L_A, counts, point) + D2S_path * mean_within(x, counts, point)
  r_c: 4 m * 2^((L4m_path - 45 dB) / D2S_path)
  line: sum(is_on * (L4m_path - D2S_path * log2(distance / 4 m)), path)
  D2S: mean(D2S_path, path) + δ_D2S
  L4m: mean(L4m_path, path) + δ_L4m
  # For `requires`. Near the loudspeaker, an office is hardly quieter than a free field. Sound power makes it 11 dB so.
  free_field: level_sum(speech_level(band) + a_weighting(band), band) - 20 dB * lg(distance / 1 m)
  is_first: is_on * where(distance <= min(where(is_on > 0, distance, 1 km), point), 1, 0)
  shielding: min(sum(is_first * (free_field - L_A), point) / sum(is_first, point), path)
  residual: sum(counts, path) * abs(L_A - line)
  residual_outside: (1 - sum(counts, path)) * abs(L_A - line)
  listed: sum(where(abs(on_path - other_path) + abs(number - other_number) < 1e-6, 1, 0), other)

requires:
  0 °C <= t_air <= 45 °C: the air temperature is far from that of a room. Check its unit
  0 % <= humidity <= 100 %: a relative humidity lies between 0 % and 100 %
  0.5 m <= distance <= 100 m: this is no distance in an office. Check its unit
  count(path) >= 2: a zone needs two paths or more
  listed <= 1: two rows have the same path and the same point
  abs(L - source - mean(L - source, band)) <= most_spread: >-
    this level does not fit the other bands of its position. Check it, and `source`.
    If they are right, raise `most_spread` under `given`
  positions >= 4: each path needs four positions or more from 2 m to 16 m
  38 dB <= L4m_path <= 60 dB: no office gives this level of speech at 4 m. The table and `source` must both hold the loudspeaker's sound pressure levels
  D2S_path >= 1 dB: the level hardly falls along this path. Check the distances
  shielding <= most_shielding: >-
    every path starts far below the level of a free field. Is `source` a sound power level? Then take 11 dB off.
    If screens are the cause, raise `most_shielding` under `given`
  where(residual < max(residual, point), 0 dB, residual) <= most_residual: >-
    a position lies far from the line of its path. Check the distances and levels of this path.
    If they are right, raise `most_residual` under `given`
  residual_outside <= 3 * most_residual: >-
    a position that is left out lies very far from the line of its path. Check its distance.
    If it is right, raise `most_residual` under `given`

methods: [gum]
coverage: {k: 2}
rounding: {step: 0.1, direction: up}
results:
  D2S: {description: decay of speech per doubling of distance, classes: &decay {level 1: {min: 8 dB}, level 2: {min: 6 dB}, level 3: {min: 4 dB}}}
  L4m: {description: A-weighted level of speech at 4 m, classes: &at_4_m {level 1: {max: 47 dB}, level 2: {max: 49 dB}, level 3: {max: 51 dB}}}
  D2S_path: {description: D2S of each path, classes: *decay}
  L4m_path: {description: L4m of each path, classes: *at_4_m}
  r_c: {description: comfort distance of each path}
  L_A: {description: A-weighted level of speech, uncertainty: none, rounding: {step: 0.1 dB, direction: nearest}}
  line: {description: regression line, uncertainty: none, rounding: {step: 0.1 dB, direction: nearest}}

certificate:
  kind: test
  laboratory: lab.yml
  tables:
    - title: The office
      columns:
        Spatial decay rate of speech D_{2,S}: D2S
        Level of speech at 4 m L_{p,A,S,4m}: L4m
      note: &office >-
        Each value is the mean of the paths. Its uncertainty is that of all paths taken as one sample, so it includes
        the differences between them. The limits of VDI 2569 for the levels 1, 2 and 3 are at least 8 dB, 6 dB and 4 dB
        for D_{2,S}, and at most 47 dB, 49 dB and 51 dB for L_{p,A,S,4m}. The guideline rates each path by both values.
        Its room acoustic classes A to C need further measurements, and are not stated here.
    - title: The paths
      columns:
        Path: path
        D_{2,S}: D2S_path
        L_{p,A,S,4m}: L4m_path
    - title: &comfort Comfort distance, at which the regression line falls to 45 dB
      columns:
        Path: path
        r_{C}: r_c
    - title: A-weighted level of speech at each position
      columns:
        Path: {table: survey, column: path}
        Position: {table: survey, column: point}
        Distance: distance
        Level of speech L_{p,A,S}: L_A
        Regression line: line
      chart: {of: L_A, against: Distance, lines: line, by: Path, logarithmic: true}
      note: &range Only the positions from 2 m to 16 m enter the regression line of their path.
  translations:
    de:
      title: Räumliches Abklingen von Sprache in einem Großraumbüro
      method: Nach ISO 3382-3, mit einem ungerichteten Lautsprecher, in den Oktavbändern von 125 Hz bis 8 kHz
      specification: VDI 2569, Stufen der Schallausbreitung
      conditions: Lufttemperatur {t_air}, relative Feuchte {humidity}
      heading.Loudspeaker: Lautsprecher
      Loudspeaker: >-
        Schalldruckpegel in 1 m Abstand im Freifeld, in den Oktavbändern von 125 Hz bis 8 kHz:
        {source[125]}; {source[250]}; {source[500]}; {source[1000]}; {source[2000]}; {source[4000]}; {source[8000]}
      The office: Das Büro
      Spatial decay rate of speech D_{2,S}: Räumliche Abklingrate der Sprache D_{2,S}
      Level of speech at 4 m L_{p,A,S,4m}: Sprachpegel in 4 m Abstand L_{p,A,S,4m}
      level 1: Stufe 1
      level 2: Stufe 2
      level 3: Stufe 3
      *office : >-
        Jeder Wert ist der Mittelwert der Messpfade. Seine Unsicherheit ist die aller Pfade als eine Stichprobe und
        umfasst daher deren Unterschiede. Die Grenzen der VDI 2569 für die Stufen 1, 2 und 3 sind mindestens 8 dB, 6 dB
        und 4 dB für D_{2,S} sowie höchstens 47 dB, 49 dB und 51 dB für L_{p,A,S,4m}. Die Richtlinie bewertet jeden
        Messpfad nach beiden Werten. Ihre Raumakustik-Klassen A bis C erfordern weitere Messungen
        und werden hier nicht angegeben.
      The paths: Die Messpfade
      Path: Messpfad
      *comfort : Komfortabstand, in dem die Regressionsgerade auf 45 dB fällt
      A-weighted level of speech at each position: A-bewerteter Sprachpegel an jedem Messpunkt
      Position: Messpunkt
      Distance: Abstand
      Level of speech L_{p,A,S}: Sprachpegel L_{p,A,S}
      Regression line: Regressionsgerade
      *range : Nur die Messpunkte von 2 m bis 16 m gehen in die Regressionsgerade ihres Messpfads ein.
    fr:
      title: Décroissance spatiale de la parole dans un bureau ouvert
      method: D'après l'ISO 3382-3, avec un haut-parleur omnidirectionnel, dans les bandes d'octave de 125 Hz à 8 kHz
      specification: VDI 2569, niveaux de propagation sonore
      conditions: Température de l'air {t_air}, humidité relative {humidity}
      heading.Loudspeaker: Haut-parleur
      Loudspeaker: >-
        Niveau de pression acoustique à 1 m en champ libre, dans les bandes d'octave de 125 Hz à 8 kHz :
        {source[125]}; {source[250]}; {source[500]}; {source[1000]}; {source[2000]}; {source[4000]}; {source[8000]}
      The office: Le bureau
      Spatial decay rate of speech D_{2,S}: Taux de décroissance spatiale de la parole D_{2,S}
      Level of speech at 4 m L_{p,A,S,4m}: Niveau de la parole à 4 m L_{p,A,S,4m}
      level 1: niveau 1
      level 2: niveau 2
      level 3: niveau 3
      *office : >-
        Chaque valeur est la moyenne des lignes de mesure. Son incertitude est celle de toutes les lignes prises comme un
        seul échantillon, et comprend donc leurs écarts. Les limites de la VDI 2569 pour les niveaux 1, 2 et 3 sont d'au
        moins 8 dB, 6 dB et 4 dB pour D_{2,S}, et d'au plus 47 dB, 49 dB et 51 dB pour L_{p,A,S,4m}. La directive évalue
        chaque ligne d'après les deux valeurs. Ses classes acoustiques A à C demandent d'autres mesurages
        et ne sont pas indiquées ici.
      The paths: Les lignes de mesure
      Path: Ligne
      *comfort : Distance de confort, à laquelle la droite de régression atteint 45 dB
      A-weighted level of speech at each position: Niveau pondéré A de la parole à chaque position
      Position: Position
      Distance: Distance
      Level of speech L_{p,A,S}: Niveau de la parole L_{p,A,S}
      Regression line: Droite de régression
      *range : Seules les positions de 2 m à 16 m entrent dans la droite de régression de leur ligne.

expect:
  D2S.value: 5.11 dB
  D2S.gum.U: 0.83 dB
  L4m.value: 49.64 dB
  L4m.gum.U: 2.18 dB
