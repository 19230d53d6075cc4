# What happened to a contract, and what its customer got. Each starts from a row of contracts.yaml
# that went live on 1 October 2024, unless it says otherwise. play.ts reads the steps.
#   due    the instalments between the first and the last day named, all of them
#   told   words that stand together in one message of a kind; `to` names its recipient
#   count  how many messages of a kind left
#   cost   a period's cost; `lines` are its lines with their prices
#   tasks  words in the legal team's open tasks on the contract; [] if none concerns money

- case: A clerk's amount stands against the price notice of the same day
  contract: kehl
  happened:
    - { day: 2024-12-02, approve: 2025-01-01 }
    - { day: 2024-12-02, record: instalment-changed, amount: 900.00, from: 2025-01-01 }
  due: { 2024-12-16: 980.00, 2025-01-15: 900.00, 2025-02-17: 900.00 }
  told:
    - { kind: price-notice, says: ['1.015,76 €'] }
    - { kind: instalment-plan, says: ['Ihr neuer Abschlag ab Januar 2025', '900,00 €'] }
  ledger: [list 980.00, rule 1015.76, person 900.00]

- case: A list does not cancel what a clerk has set for a later month
  contract: plain
  happened:
    - { day: 2024-10-07, record: instalment-changed, amount: 260.00, from: 2025-01-01 }
    - { day: 2024-10-21, list: { Abschlag: '245,00' } }
  due: { 2024-10-15: 238.00, 2024-11-15: 245.00, 2024-12-16: 245.00, 2025-01-15: 260.00 }

- case: A cut to 20 kW reaches the instalment
  contract: kehl
  happened:
    - { day: 2024-12-02, approve: 2025-01-01 }
    - { day: 2025-01-31, record: capacity-request, capacityKw: 20 }
  due: { 2025-02-17: 1015.76, 2025-03-17: 784.25, 2025-04-15: 784.25 }
  told: [{ kind: instalment-plan, says: ['20 kW statt 40 kW', '784,25 €'] }]

- case: So does VAT that falls to 7 %
  contract: kehl
  happened:
    - { day: 2024-12-02, approve: 2025-01-01 }
    - { day: 2025-01-20, vat: 7, from: 2025-07-01 }
  due: { 2025-06-16: 1015.76, 2025-07-15: 913.33 }
  told: [{ kind: instalment-plan, says: ['7 % statt 19 % Umsatzsteuer', '913,33 €'] }]

- case: So does a larger meter
  contract: kehl
  happened:
    - { day: 2024-12-02, approve: 2025-01-01 }
    - { day: 2025-03-03, list: { Zählergröße: 10 }, from: 2025-04-01 }
  # (4,669.20 + 5,295.00 + 371.73) × 1.19 / 12
  due: { 2025-03-17: 1015.76, 2025-04-15: 1024.98 }

- case: An instalment that is newer than the consumption follows by percentage
  contract: leutkirch
  happened:
    - { day: 2025-01-13, record: instalment-changed, amount: 205.00 }
    - { day: 2025-02-24, approve: 2025-04-01 }
  due: { 2025-03-05: 205.00, 2025-04-03: 209.30 }
  told: [{ kind: price-notice, says: ['209,30 €', '2,10 % mehr'] }]

- case: An amount that would move far more than the cost waits for a person
  contract: leutkirch
  with: { Abschlag: '205,00' }
  happened:
    - { day: 2025-02-24, approve: 2025-04-01 }
  due: { 2025-04-03: 205.00, 2025-05-06: 205.00 }
  told: [{ kind: price-notice, says: ['ändert sich durch dieses Schreiben nicht'] }]
  tasks: ['von 205,00 € auf 308,81 €']

- case: Once confirmed, it is asked for
  contract: leutkirch
  with: { Abschlag: '205,00' }
  happened:
    - { day: 2025-02-24, approve: 2025-04-01 }
    - { day: 2025-04-07, rule: accept }
  due: { 2025-04-03: 205.00, 2025-05-06: 308.81 }
  tasks: []

- case: Once refused, it is not put before anyone again
  contract: leutkirch
  with: { Abschlag: '205,00' }
  happened:
    - { day: 2025-02-24, approve: 2025-04-01 }
    - { day: 2025-02-25, rule: refuse }
    - { day: 2025-04-07, record: arrears-cleared }
  due: { 2025-04-03: 205.00, 2025-05-06: 205.00 }
  tasks: []

- case: The yearly bill is its own request, and its kWh are the new expectation
  contract: plain
  happened:
    - {
        day: 2025-02-05,
        record: bill-received,
        on: 2025-01-20,
        kwh: 26000,
        instalment: 340.00,
        from: 2025-02-01,
      }
  due: { 2025-01-15: 238.00, 2025-02-17: 340.00, 2025-03-17: 340.00 }
  count: { instalment-plan: 1 } # the yearly one of December

- case: The next price starts from the bill's kWh
  contract: plain
  happened:
    - {
        day: 2025-02-05,
        record: bill-received,
        on: 2025-01-20,
        kwh: 26000,
        instalment: 320.00,
        from: 2025-02-01,
      }
    - { day: 2025-02-10, approve: 2025-03-01 }
  # (600 + 2,860) × 1.19 / 12
  due: { 2025-02-17: 320.00, 2025-03-17: 343.12 }

- case: A list that is catching up changes nothing
  contract: plain
  happened:
    - { day: 2024-10-07, record: instalment-changed, amount: 250.00 }
    - { day: 2024-10-21, record: instalment-changed, amount: 260.00 }
    - { day: 2024-11-18, list: { Abschlag: '250,00' } }
  due: { 2024-11-15: 260.00, 2024-12-16: 260.00 }
  ledger: [list 238.00, person 250.00, person 260.00]

- case: A list that shows an amount replaced long ago is news
  contract: plain
  happened:
    - { day: 2024-10-07, record: instalment-changed, amount: 250.00 }
    - { day: 2024-11-18, record: instalment-changed, amount: 260.00 }
    - { day: 2025-05-19, list: { Abschlag: '250,00' } }
  due: { 2025-05-15: 260.00, 2025-06-16: 250.00 }

- case: Three times the last amount passes, and a cent more waits
  contract: plain
  happened:
    - { day: 2024-10-07, record: instalment-changed, amount: 714.01 }
    - { day: 2024-11-18, record: instalment-changed, amount: 714.00 }
  due: { 2024-11-15: 238.00, 2024-12-16: 714.00 }

- case: An amount that is confirmed late counts from then, even a lower one
  contract: plain
  happened:
    - { day: 2024-10-07, record: instalment-changed, amount: 50.00 }
    - { day: 2024-11-18, rule: accept }
  due: { 2024-10-15: 238.00, 2024-11-15: 238.00, 2024-12-16: 50.00 }

- case: A list's consumption alone moves nothing
  contract: plain
  happened:
    - { day: 2024-10-07, record: instalment-changed, amount: 240.00 }
    - { day: 2024-11-18, list: { Jahresverbrauch kWh: 20000 } }
  due: { 2024-12-16: 240.00, 2025-01-15: 240.00 }

- case: An instalment of nothing stays so when VAT changes
  contract: plain
  with: { Abschlag: '0,00' }
  happened:
    - { day: 2024-10-21, vat: 7, from: 2025-01-01 }
  due: { 2025-01-15: 0.00 }
  ledger: [list 0.00]

- case: Velburg's instalment stays where the cost moves by less than 5 %
  contract: velburg
  known: [2024-01-01, 2024-10-01]
  happened:
    - { day: 2024-10-07, vat: 16, from: 2024-11-01 }
  due: { 2024-12-02: 494.75 }

- case: A new due day waits a month where its plan could not arrive in time
  contract: plain
  instalments: { clause: § 2 }
  with: { Zahlart: Überweisung }
  settings: { instalmentDay: 5 }
  happened:
    - { day: 2024-10-28, settings: { instalmentDay: 4 } }
  due: { 2024-11-05: 238.00, 2024-12-04: 238.00 }

- case: A new rate takes the old one's place on its first day
  contract: plain
  happened:
    - { day: 2024-10-07, levy: AP=1.00, from: 2024-11-01 }
    - { day: 2024-11-04, levy: AP=0.50, from: 2024-12-01, replaces: levy-1 }
  # 600 / 366 for the day, and 1,000 kWh at 10.50 ct
  cost: { from: 2024-12-01, until: 2024-12-01, kwh: 1000, net: 106.64 }

- case: Back-dated terms do not ask again for the month that has fallen due
  contract: leutkirch
  happened:
    - { day: 2024-11-11, list: { Bedingungen: plain }, from: 2024-10-20 }
  # (900 + 1,950) × 1.19 / 12
  due: { 2024-11-06: 302.00, 2024-12-16: 282.63 }

- case: A levy outlasts the next adjustment, as a line of its own
  contract: plain
  indices: ['GAS;2024;111,1']
  happened:
    - { day: 2024-10-07, levy: AP=0.50, from: 2024-12-01 }
    - { day: 2025-01-20, approve: 2025-03-01 }
  # (600 + 1,890) × 1.19 / 12, then (600 + 1,999.80 + 90) × 1.19 / 12
  due:
    {
      2024-11-15: 238.00,
      2024-12-16: 246.93,
      2025-01-15: 246.93,
      2025-02-17: 246.93,
      2025-03-17: 266.74,
    }
  told:
    - { kind: change-notice, says: ['Aufschlag auf Arbeitspreis', '10,50', 'folgt keinem Index'] }
    - { kind: price-notice, says: ['11,11', 'Aufschlag: Umlage', '11,61'] }
  sheet: { on: 2025-03-01, says: ['Aufschlag: Umlage', '0,50', '11,61'] }
  cost:
    { from: 2025-03-01, until: 2025-03-31, kwh: 1000, lines: [GP 60.00, AP 11.11, AP+levy-1 0.50] }

- case: A levy is changed, and then ended
  contract: plain
  happened:
    - { day: 2024-10-07, levy: AP=0.50, from: 2024-11-01 }
    - { day: 2024-11-04, levy: AP=1.00, from: 2024-12-01, replaces: levy-1 }
    - { day: 2024-12-02, end: levy-2, on: 2024-12-31 }
  due: { 2024-11-15: 246.93, 2024-12-16: 255.85, 2025-01-15: 238.00 }
  told: [{ kind: change-notice, says: ['Aufschlag endet am 31.12.2024'] }]
  cost:
    {
      from: 2024-10-01,
      until: 2025-01-31,
      kwh: 5300,
      lines: [GP 60.00, GP 60.00, AP 10.00, AP+levy-1 0.50, AP+levy-2 1.00],
    }

- case: A levy is never indexed
  contract: leutkirch
  indices: # Each rises by 2.6 %, which takes 13.112 to 13.453.
    - LK-BIOGAS;2026;105,678;2024
    - LK-HOLZ;2026;107,73;2024
    - LK-ABWAERME;2026;104,652;2024
    - LK-ERDGAS;2025;8,3106
    - GP19-353;2025-01..12;166,9815;2021
    - GP19-28;2025-01..12;120,0;2021
    - TVOED-9-10;2025;3700,00
  happened:
    - { day: 2025-02-24, approve: 2025-04-01 }
    - { day: 2025-04-07, levy: AP=1.000, from: 2025-07-01 }
    - { day: 2026-02-23, approve: 2026-04-01 }
  prices: { 2025-07-01: 14.112, 2026-04-01: 14.453 }

- case: An objection keeps one levy away, and not the next
  contract: leutkirch
  happened:
    - { day: 2024-10-07, levy: AP=1.000, from: 2025-01-01 }
    - { day: 2024-11-11, record: objection-received, change: levy-1 }
    - { day: 2024-11-18, levy: AP=0.500, from: 2025-02-01 }
  prices: { 2025-01-01: 12.886, 2025-02-01: 13.386 }

- case: An instalment that counted on a levy is taken back after an objection
  contract: leutkirch
  with: { Jahresverbrauch kWh: '', Abschlag: '200,00' }
  happened:
    - { day: 2024-10-07, levy: AP=1.000, from: 2025-01-01 }
    - { day: 2024-12-16, record: objection-received, change: levy-1 }
  due: { 2025-01-07: 200.00, 2025-02-05: 200.00 }
  told: [{ kind: instalment-plan, says: ['gilt für Sie nicht', '200,00 €'] }]

- case: A price set as an amount is replaced by the next adjustment
  contract: plain
  happened:
    - { day: 2024-10-07, price: AP=12.00, from: 2024-12-01 }
    - { day: 2025-01-20, approve: 2025-03-01, warns: 'Dieser Preis ersetzt die 12,00 ct/kWh' }
  prices: { 2024-12-01: 12.00, 2025-03-01: 11.00 }

- case: A chained formula builds on it
  contract: leutkirch
  happened:
    - { day: 2024-10-07, price: AP=13.500, from: 2025-01-01 }
    - { day: 2025-02-24, approve: 2025-04-01, warns: 'Die Formel baut auf den 13,500 ct/kWh' }
  prices: { 2025-04-01: 13.737 } # 13.5 × 1.017563

- case: A later list leaves last year's cost as it was
  contract: kehl
  happened:
    - { day: 2024-12-02, approve: 2025-01-01 }
    - { day: 2026-07-06, list: { Leistung kW: 60, Zählergröße: 10 } }
  cost: { from: 2025-01-01, until: 2025-12-31, kwh: 50000, net: 10243.00 } # 4,669.20 + 5,295 + 278.80

- case: So do other terms, which restart no term
  contract: kehl
  happened:
    - { day: 2024-12-02, approve: 2025-01-01 }
    - { day: 2026-07-06, list: { Bedingungen: plain } }
  cost: { from: 2025-01-01, until: 2025-12-31, kwh: 50000, net: 10243.00 }
  termEnd: 2027-11-15 # from the meter's installation; the plain terms would count from 30 September
  # (2,400 + 5,000) × 1.19 / 12
  due: { 2026-06-15: 1015.76, 2026-07-15: 733.83 }

- case: A correction reaches back
  contract: kehl
  happened:
    - { day: 2024-12-02, approve: 2025-01-01 }
    - { day: 2026-07-06, list: { Leistung kW: 20 }, correction: true }
  cost: { from: 2025-01-01, until: 2025-12-31, kwh: 50000, net: 7908.40 }

- case: A correction does not swallow a change of VAT
  contract: plain
  happened:
    - { day: 2024-10-07, record: instalment-changed, amount: 260.00, from: 2025-01-01 }
    - { day: 2024-10-21, vat: 7, from: 2025-01-01 }
    - { day: 2024-10-28, list: { Abrechnungsmonat: 7 }, correction: true }
  due: { 2024-12-16: 238.00, 2025-01-15: 233.78 } # 260 × 1.07 / 1.19

- case: Corrected terms take back what the rule had added under the wrong ones
  contract: kehl
  known: [2025-01-01]
  happened:
    - { day: 2025-01-07, record: instalment-changed, amount: 900.00, from: 2025-02-01 }
    - { day: 2025-02-03, levy: AP=1.00, from: 2025-03-01 }
    - { day: 2025-04-22, list: { Bedingungen: plain }, correction: true }
  due: { 2025-04-15: 943.93, 2025-05-15: 900.00 } # 900 × 10,743 / 10,243

- case: Whoever has a plan hears of due days that a correction moves
  contract: plain
  with: { Abschläge pro Jahr: 4, Abschlag: '714,00' }
  happened:
    - { day: 2025-01-20, list: { Abrechnungsmonat: 3 }, correction: true }
  due: { 2025-03-17: 714.00, 2025-06-16: 714.00 }
  told: [{ kind: instalment-plan, says: ['17.03.2025', '16.06.2025'] }]

- case: Corrected terms do not ask again for the month that has fallen due
  contract: leutkirch
  happened:
    - { day: 2024-11-11, list: { Bedingungen: plain }, correction: true }
  due: { 2024-11-06: 302.00, 2024-12-16: 302.00 }

- case: New terms and a new billing year that lengthen the same year bring one plan
  contract: kehl
  happened:
    - { day: 2024-10-07, list: { Bedingungen: plain }, from: 2024-11-01 }
    - { day: 2024-10-14, list: { Abrechnungsmonat: 3 }, from: 2025-02-01 }
  # (2,400 + 5,000) × 1.19 / 12
  due: { 2025-01-15: 733.83, 2025-02-17: 733.83 }
  told: [{ kind: instalment-plan, says: ['15.01.2025', '17.02.2025'] }]

- case: A quarterly amount is not asked for monthly when twelve instalments return before it
  contract: plain
  happened:
    - { day: 2025-01-20, list: { Abschläge pro Jahr: 4, Abschlag: '714,00' } }
    - { day: 2025-02-03, list: { Abschläge pro Jahr: 12 }, from: 2025-03-01 }
  due: { 2025-01-15: 238.00, 2025-03-17: 238.00, 2025-04-15: 238.00, 2025-05-15: 238.00 }

- case: A missing figure is named, and reaches back once it comes
  contract: kehl
  with: { Zählergröße: '' }
  happened:
    - { day: 2024-12-02, approve: 2025-01-01 }
    - { day: 2024-12-03, tasks: ['fehlt die Angabe „Zählergröße“'] }
    - { day: 2025-02-03, list: { Zählergröße: '2,5' } }
  cost: { from: 2025-01-01, until: 2025-12-31, kwh: 50000, net: 10243.00 }
  due: { 2025-02-17: 980.00, 2025-03-17: 1015.76 }
  tasks: []

- case: Velburg's instalment of January is the old year's twelfth
  contract: velburg
  with: { Abschlag: '470,00' }
  known: [2024-01-01, 2024-10-01]
  happened:
    - { day: 2024-12-02, approve: 2025-01-01 }
  firstDue: { rule: 2025-02-03 }

- case: A late price goes to whoever paid it, and says that it is retroactive
  contract: velburg
  known: [2024-01-01]
  happened:
    - {
        day: 2025-01-13,
        record: customer-changed,
        name: Jonas Neu,
        email: jonas@example.org,
        consent: true,
      }
    - { day: 2025-01-20, approve: 2024-10-01 }
  told:
    [{ kind: price-notice, to: erika@example.org, says: ['rückwirkend ab dem 1. Oktober 2024'] }]
  count: { price-notice: 1 }

- case: Eleven instalments leave out the billing year's first month
  contract: plain
  with: { Leistung kW: 5, Jahresverbrauch kWh: 13555, Abschlag: '179,00', Abschläge pro Jahr: 11 }
  happened:
    - { day: 2025-01-20, approve: 2025-03-01 }
  # (300 + 1,491.05) × 1.19 = 2,131.35
  due: { 2024-12-16: 179.00, 2025-02-17: 179.00, 2025-03-17: 193.76 }

- case: Quarterly instalments go by a billing year from October
  contract: plain
  with: { Abschlag: '714,00', Abschläge pro Jahr: 4, Abrechnungsmonat: 10 }
  happened:
    - { day: 2025-01-20, approve: 2025-03-01 }
  # 3,070.20 / 4
  due: { 2024-10-15: 714.00, 2025-01-15: 714.00, 2025-04-15: 767.55, 2025-07-15: 767.55 }
  told: [{ kind: price-notice, says: ['767,55 € 4-mal im Jahr', '15. April 2025'] }]

- case: The terms name their months, and a contract's own number overrides them
  contract: plain
  instalments: { clause: § 2, day: 15, months: [2, 5, 8, 11] }
  with: { Abschlag: '714,00' }
  happened:
    - { day: 2025-02-20, list: { Abschläge pro Jahr: 6 }, from: 2025-05-01 }
  due: { 2024-11-15: 714.00, 2025-02-17: 714.00, 2025-05-15: 476.00, 2025-07-15: 476.00 }

- case: A charge by the day goes by the days of the billing year
  contract: plain
  with:
    { Leistung kW: 20, Abrechnungsmonat: 7, Unterzeichnet: 30.09.2021, Lieferbeginn: 15.11.2021 }
  happened:
    - { day: 2025-03-03, record: arrears-cleared }
  cost: { from: 2027-07-01, until: 2028-06-30, kwh: 0, net: 1200.00 }

- case: Fixed charges start with the supply
  contract: kehl
  with: { Leistung kW: 24, Unterzeichnet: 02.09.2024, Lieferbeginn: 01.10.2025 }
  happened:
    - { day: 2024-12-02, approve: 2025-01-01 }
  cost: { from: 2025-01-01, until: 2025-12-31, kwh: 10000, net: 1835.41 }

- case: A new due day in the settings counts from the next month, with a plan
  contract: plain
  instalments: { clause: § 2 }
  with: { Zahlart: Überweisung }
  settings: { instalmentDay: 5 }
  happened:
    - { day: 2025-01-11, settings: { instalmentDay: 25 } }
  due: { 2025-01-07: 238.00, 2025-02-25: 238.00 } # 5 January is a Sunday, the 6th a holiday
  told: [{ kind: instalment-plan, says: ['an anderen Tagen', '25.02.2025'] }]
  count: { instalment-reminder: 5 } # October to February, each once

- case: A clerk's 20000 for 200,00 is neither mailed nor due
  contract: plain
  happened:
    - { day: 2024-10-07, record: instalment-changed, amount: 20000 }
  due: { 2024-10-15: 238.00, 2024-11-15: 238.00 }
  count: { instalment-plan: 0 }
  tasks: ['20.000,00 € sind mehr als das Dreifache']

- case: Nor is a list's, and the right amount settles the question
  contract: plain
  happened:
    - { day: 2024-10-07, list: { Abschlag: '2,50' } }
    - { day: 2024-10-08, tasks: ['2,50 € sind weniger als ein Drittel'] }
    - { day: 2024-10-21, list: { Abschlag: '250,00' } }
  due: { 2024-10-15: 238.00, 2024-11-15: 250.00 }
  count: { instalment-plan: 1 }
  tasks: []

- case: Nor is a bill's, until it is confirmed
  contract: plain
  happened:
    - { day: 2024-10-21, record: bill-received, instalment: 2400.00, from: 2024-11-01 }
  due: { 2024-11-15: 238.00 }
  tasks: ['2.400,00 € sind mehr als das Dreifache']

- case: A wrong 2,000 € that is put right twelve days before it is due
  contract: plain
  happened:
    - { day: 2024-10-21, record: instalment-changed, amount: 2000.00 }
    - { day: 2024-10-21, rule: accept }
    - { day: 2024-11-03, record: instalment-changed, amount: 250.00 }
  due: { 2024-11-15: 250.00 }

- case: The same, by correcting the entry
  contract: plain
  happened:
    - { day: 2024-10-21, record: instalment-changed, amount: 600.00 }
    - { day: 2024-11-03, correct: instalment-changed, amount: 250.00 }
  due: { 2024-11-15: 250.00 }
  ledger: [list 238.00, person 600.00, person 250.00]

- case: Leutkirch names a day, for a reduction too
  contract: leutkirch
  happened:
    - { day: 2024-10-30, record: instalment-changed, amount: 250.00 }
  due: { 2024-11-06: 302.00, 2024-12-04: 250.00 } # posted on 30 October, received on 6 November

- case: A price above the formula's is recorded at go-live, and moves nothing
  contract: kehl
  live: 2025-02-03
  happened:
    - { day: 2025-02-03, approve: 2025-01-01, billed: AP=10.85 }
  prices: { 2025-02-03: 10.85 }
  due: { 2025-02-17: 980.00, 2025-03-17: 980.00 }
  count: { price-notice: 0, instalment-plan: 0 }

- case: A bill does not bring back the yearly plan that a clerk's plan stood in for
  contract: plain
  happened:
    - { day: 2024-12-16, record: instalment-changed, amount: 260.00, from: 2025-01-01 }
    - {
        day: 2025-01-08,
        record: bill-received,
        on: 2024-12-30,
        instalment: 270.00,
        from: 2025-01-01,
      }
  due: { 2025-01-15: 270.00 }
  count: { instalment-plan: 1 }

- case: A month that gains an instalment waits for its two weeks, though the amount is lower
  contract: plain
  instalments: { clause: § 2, day: 3 }
  with: { Abschlag: '714,00', Abschläge pro Jahr: 4 }
  happened:
    - { day: 2025-01-30, list: { Abschläge pro Jahr: 12 } }
  due: { 2025-01-03: 714.00, 2025-02-14: 238.00, 2025-03-03: 238.00 } # received on 31 January

- case: A price notice that was held back names the month in which the next amount is really due
  contract: plain
  indices: [GAS;2024;90]
  happened:
    - { day: 2025-02-20, record: mail-hold }
    - { day: 2025-02-21, approve: 2025-03-01 }
    - { day: 2025-02-24, record: instalment-changed, amount: 260.00, from: 2025-04-01 }
    - { day: 2025-04-10, record: mail-released }
  # (600 + 1,620) × 1.19 / 12
  due: { 2025-03-17: 220.15, 2025-04-15: 220.15, 2025-05-15: 260.00 }
  told: [{ kind: price-notice, says: ['Ab Mai 2025 gilt nicht dieser Betrag'] }]

- case: A levy for February alone leaves March's amount as it was told
  contract: plain
  happened:
    - { day: 2025-01-20, approve: 2025-03-01 }
    - { day: 2025-01-22, levy: AP=0.50, from: 2025-02-01, until: 2025-02-28 }
  # (600 + 1,890) × 1.19 / 12, and (600 + 1,980) × 1.19 / 12
  due: { 2025-02-17: 246.93, 2025-03-17: 255.85 }
  ledger: [list 238.00, rule 255.85, rule 246.93]

- case: A buyer's plan takes in the coming year, which the seller has just been told of
  contract: plain
  happened:
    - { day: 2024-11-20, record: instalment-changed, amount: 260.00, from: 2025-01-01 }
    - day: 2024-11-25
      record: customer-changed
      name: Jonas Neu
      street: Probegasse 2
      postcode: 77694
      city: Kehl
      email: neu@example.org
      consent: ja
  due: { 2024-12-16: 238.00, 2025-01-15: 260.00 }
  told: [{ kind: instalment-plan, to: neu@example.org, says: ['15.01.2025', '260,00 €'] }]

- case: If the buyer's amount changes before that year begins, the yearly plan puts it right
  contract: plain
  happened:
    - {
        day: 2024-11-20,
        record: customer-changed,
        name: Jonas Neu,
        email: neu@example.org,
        consent: true,
      }
    - { day: 2024-11-25, record: instalment-changed, amount: 260.00 }
  due: { 2024-12-16: 260.00, 2025-01-15: 260.00 }
  told: [{ kind: instalment-plan, to: neu@example.org, says: ['15.01.2025', '260,00 €'] }]

- case: A third of a quarterly amount is no slip when twelve instalments are back-dated with it
  contract: plain
  with: { Abschlag: '714,00', Abschläge pro Jahr: 4 }
  happened:
    - { day: 2025-03-20, list: { Abschläge pro Jahr: 12, Abschlag: '230,00' }, from: 2025-02-01 }
  due: { 2025-04-15: 230.00 }
  tasks: []

- case: The year that docs/money.md walks through
  contract: kehl
  happened:
    - { day: 2024-12-02, approve: 2025-01-01 }
    - { day: 2025-01-20, record: bill-received, kwh: 46000, instalment: 975.00, from: 2025-02-01 }
    - { day: 2025-02-28, record: capacity-request, capacityKw: 20 }
    - { day: 2025-05-05, levy: AP=0.50, from: 2025-07-01 }
    - { day: 2025-05-12, list: { Abschlag: '742,24' } }
    - { day: 2025-09-08, record: instalment-changed, amount: 800.00, from: 2025-10-01 }
  due:
    2025-01-15: 1015.76
    2025-02-17: 975.00
    2025-03-17: 975.00
    2025-04-15: 742.24 # (2,334.60 + 4,871.40 + 278.80) × 1.19 / 12
    2025-05-15: 742.24
    2025-06-16: 742.24
    2025-07-15: 765.05 # and 230.00 for the levy
    2025-08-15: 765.05
    2025-09-15: 765.05
    2025-10-15: 800.00
  # 1,151.31 + 1,758.95 + 4,871.40 + 95.90 + 278.80
  cost: { from: 2025-01-01, until: 2025-12-31, kwh: 46000, net: 8156.36 }
