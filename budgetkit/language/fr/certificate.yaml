title:
  calibration: Certificat d'étalonnage
  test: Rapport d'essai
number: N° {id}
draft: PROJET
draft_notice: Ceci est un projet. Il n'est pas approuvé et ne doit pas être utilisé.
amended:
  calibration: >-
    Édition amendée. Elle annule et remplace le certificat d'étalonnage {id}. Modification et motif : {change}
  test: "Édition amendée. Elle annule et remplace le rapport d'essai {id}. Modification et motif : {change}"
label:
  customer: Client
  order: Commande
  item: Objet
  manufacturer: Constructeur
  type: Type
  serial_number: Numéro de série
  item_condition: État de l'objet
  received: Date de réception
  site: Lieu
  accreditation: Accréditation
  method: Méthode
  deviations: Écarts à la méthode
  sampling: Échantillonnage
  conditions: Conditions de mesure
  equipment: Équipements
  traceability: Traçabilité métrologique
  adjustment: Ajustage ou réparation
  specification: Spécification
  opinion: Avis et interprétations
  remarks: Remarques
date:
  calibration: Date d'étalonnage
  test: Date de l'essai
period: du {first} au {last}
place:
  calibration: Lieu d'étalonnage
  test: Lieu de l'essai
location:
  laboratory: Au laboratoire
  customer: Sur le site du client
  other: Hors du laboratoire
procedure: Méthode et conditions
results: Résultats
state:
  before: Avant ajustage
  after: Après ajustage
column:
  quantity: Grandeur
  value: Valeur
  U: Incertitude élargie U
  interval: Intervalle élargi autour de la valeur
  relative: U rapportée à {reference}
  coverage: Probabilité de couverture
  limits: Limites
  in_unit: en {unit}
  number: Nº
  point: Point de mesure
  series: "Série"
  relative_alone: Incertitude élargie relative
uncertainty: Incertitude de mesure
covered_by_trials: >-
  L'incertitude élargie U est le produit de l'incertitude-type composée par le facteur d'élargissement {k}. Probabilité de couverture :
  {coverage}.
band_is_U: "{rule}. La bande de garde est l'incertitude élargie U"
undecided: « {word} » signifie que la valeur est trop proche d'une limite pour conclure.
conformity: Conformité
count: "{decision} : {count} sur {of}"
class_rule: >-
  La classe est la première dont la valeur respecte les limites. L'incertitude n'est pas prise en compte.
unrounded: >-
  Les résultats et les décisions reposent sur des valeurs non arrondies ; une somme de nombres imprimés peut donc différer
  au dernier chiffre.
only_the_item:
  calibration: Les résultats ne se rapportent qu'à l'objet étalonné.
  test: Les résultats ne se rapportent qu'à l'objet soumis à l'essai.
in_full:
  calibration: Sans l'accord du laboratoire, ce certificat ne peut être reproduit que dans son intégralité.
  test: Sans l'accord du laboratoire, ce rapport ne peut être reproduit que dans son intégralité.
issued: Date d'émission
responsible: Approuvé par
signature: Signature
end:
  calibration: – Fin du certificat d'étalonnage –
  test: – Fin du rapport d'essai –
in_unit: "{name} en {unit}"
unit_means: "{unit}, qui s'écrit {si} en D-SI, où sa référence se perd"
not_stated: Non indiqué
limit:
  low: Limite de tolérance inférieure
  high: Limite de tolérance supérieure
  accept_low: Limite d'acceptation inférieure
  accept_high: Limite d'acceptation supérieure
provenance: Provenance et avertissements
sample_number: Numéro de série ou d'échantillon
fingerprint: "Empreinte des données et des résultats\u00a0: {fingerprint}."
standard:
  line: "{name}\u00a0: {facts}"
  certificate: "certificat {id} du {date}"
  calibrated: "étalonné le {date}"
  valid_until: "valable jusqu’au {date}"
revision: Révision de la méthode
chart_with_bars: "{names}, avec des barres pour l’incertitude élargie."
