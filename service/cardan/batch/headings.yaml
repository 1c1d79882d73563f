# The words in the headings of a list. Those of a duty's inputs are in the rules, as `aliases`.
# Letter case, accents, spaces and punctuation do not count.

# The columns that describe a line, and their other headings. Of two columns for one text, the
# earlier heading wins. So the order code of an old answer comes last.
line:
  part_number: [manufacturer part number, manufacturer part no, mfr part number, mfr part no,
    mfg part number, mfg part no, MPN, Herstellerteilenummer, Hersteller-Teile-Nr,
    Herstellerartikelnummer, Hersteller-Art-Nr, part no, part nr, part, P/N, part code,
    Teilenummer, Teile-Nr, Artikelnummer, Artikel-Nr, Art-Nr, Sachnummer, Sach-Nr,
    Materialnummer, Material-Nr, article number, article no, catalogue number, catalog number,
    catalogue no, catalog no, cat no, SKU, Bestellnummer, Bestell-Nr, item number, Artikel,
    order code]
  reference: [ref, ref no, Referenz, tag, position, pos, pos no, Pos-Nr, item, item no, id]
  arrangement: [arrangements, Anordnung]
  family: [families]
  maker: [makers, manufacturer, Hersteller]
  material: [materials, Werkstoff]
  quantity: [qty, Menge, Anzahl, Stück, Stückzahl, Stk, pcs, qty pcs, quantity pcs, qty ea,
    quantity ea, qty reqd, qty required, quantity required, qty per, quantity per, qty per assy,
    qty per assembly, quantity per assembly, qty/assy, item qty, item quantity, Menge Stk, Menge St,
    Menge Stück, Anzahl Stk, Komponentenmenge]

# Whose part number a column may hold, as in "Catalog part number", the likeliest first. Such a
# heading counts only where the list has none of those above.
part_number_of: [catalog, catalogue, vendor, supplier, purchased, component, ERP, CAD]

# What may follow a quantity, or be its unit. Any other word, such as pairs, leaves it unclear.
piece_words: [x, pc, pcs, pce, pces, piece, pieces, ea, each, off, no, nos, unit, units, set, sets,
  drive, drives, joint, joints, item, items, part, parts, assy, assembly, nr, number, unité, unités,
  St, Stk, Stck, Stück, Stücke, Satz, Sätze, mal, fach, Gelenk, Gelenke, Antrieb, Antriebe, Einheit,
  Einheiten, pz, pza, ud, uds, un, und, szt, ks, stuk, stuks, kpl, 1, C62, H87]

# The column that gives the unit of each quantity.
quantity_unit:
  headings: [UoM, U/M, unit of measure, units of measure, unit of measurement, base unit, base UoM,
    base unit of measure, BUn, component unit, component UoM, qty unit, quantity unit, order unit,
    product unit of measure, product UoM, BoM lines/product unit of measure, BoM lines/unit, MEINS,
    Mengeneinheit, Basismengeneinheit, Komponentenmengeneinheit, Bestellmengeneinheit, Maßeinheit]
  # These may also head a part of the plant, or a torque's unit. They count only if a word in the
  # column is one for pieces, or one of the `packs`.
  vague_headings: [unit, units, Un, ME, BME, KME, Einheit, Einh, EH]
  packs: [pair, pairs, pr, prs, dozen, dozens, doz, dz, dzn, box, boxes, bx, pack, packs, pk, pkg,
    packet, bag, bags, carton, ctn, kit, kits, lot, hundred, thousand, Paar, Paare, PAA, Dutzend,
    Dtz, Dtzd, Packung, Paket, PAK, Pck, Karton, KAR, Beutel, VE, VPE, Tsd]

# The column that says how deep in its assemblies a line is.
level: [level, lvl, BOM level, indent, indent level, explosion level, Ebene, Stufe,
  Stücklistenebene, Stücklistenstufe, Auflösungsstufe]
# What may stand before a level, as in L2. So may any of the headings above, as in "Ebene 2".
level_prefixes: [L, Lv, Lev, E, S]

# The inputs that hold for a whole machine. A line with only these may be an assembly or a bolt.
surroundings: [temperature_min, temperature_max, corrosive, continuous]

# Headings that name an input only if every cell below them is one of its words.
vague:
  load_class: [load, loading, shock, shocks, duty, Last, Belastung, Stoß, Stöße, Betrieb]
  driver: [drive, drive type, motor, motor type, engine, Antrieb, Antriebstyp, Motortyp]

# The columns that only a table of load cases has.
load_cases:
  name: [case, load case, step, Lastfall, Betriebsfall, Fall, Bezeichnung]
  share: [time share, share of time, time, percent, Anteil, Zeitanteil]

# What a column of no known name may be. sheets/vocabulary.py says how the clues are looked for.
clues:
  # It says what the item is like, and so is carried over.
  describes:
    anywhere: [length, width, height, depth, thick, dimension, size, weight, wt, mass, volum, area,
      time, stock, price, cost, qty, quantity, pack, descr, Länge, Breite, Höhe, Tiefe, Dicke,
      Abmessung, Größe, Gewicht, Fläche, Zeit, Bestand, Preis, Kosten, Menge, Bezeichnung, Benennung]
    whole: [l, b, h, w, min, max, motor, drive, service, type, form, phase, Antrieb, Betrieb, Typ]
    never: [l1, l2, l3, l4, b1, b2, h1, h2, w1, w2]
  # With no part to describe, a bare diameter is more likely the shaft's.
  describes_a_part:
    anywhere: [diameter, Durchmesser, Ø]
    whole: [OD, dia]
  # It says what the joint must do, or fit into.
  demands:
    anywhere: [max, limit, allow, permi, requir, avail, room, space, install, shaft, bore, life,
      operat, runn, grenz, zul, erford, verfüg, Raum, Platz, Einbau, Welle, Bohrung, Lebens,
      Betriebs, Lauf]
    never: [max]
  # Parts of inputs' names, which by themselves head a plant's own columns.
  part_of_a_name:
    whole: [level, class, design, required, start, bearing, tube, Klasse, Rohr]
  # These come near the name of an input, and mean something else.
  unrelated:
    anywhere: [safety stock, tighten, Sicherheitsbestand, Sicherheitsdatenblatt, Anzugs, anzieh,
      Leistungsart, Leitung]
  # It may say how many there are of a line, unless it counts something else.
  quantity:
    anywhere: [qty, quant, qnty, Menge, Stückzahl]
    words: [pcs, pieces, Stk, Stück]
    whole: [count, amount, no off, number off, number of joints, no of joints,
      joints, number of drives, no of drives, drives, item count, part count, units, pairs, Anz,
      Anzahl Gelenke, Anzahl Antriebe, Gesamtanzahl, Bedarf]
  counts_something_else:
    anywhere: [stock, on hand, avail, reserv, pack, scrap, price, cost, weight, Bestand, Lager,
      Mindest, Ausschuss, Preis, Kosten, Gewicht, teeth, tooth, grease, lubric, Zähne, Ölmenge,
      Fettmenge, Schmier, Füllmenge, Fördermenge, Durchfluss, Luftmenge, Wassermenge]
    words: [min, minimum, max, maximum, oil, bolts, screws, holes, h, hr, hour, Öl, Fett, Schrauben,
      Stunde]
  commercial:
    anywhere: [price, cost, stock, scrap, conver, profit, gross, sales, pack, sheet, factory,
      form factor, Preis, Kosten, Bestand, Ausschuss, umrechn, Blatt]
  load_factor:
    anywhere: [factor, facteur, fattore, coeffi, multipli, shock, overload, load class, duty class,
      service class, Faktor, Koeffi, Beiwert, Überlast, Schalthäufig, Lastart, Lastklasse,
      Belastungsart, Belastungsklasse]
    words: [starts]
    beginnings: [revers, Stoß]
  load_factor_if_figures:
    anywhere: [safety, securit, margin, reserve, allowance, impact, derat, Sicherheit, Zuschlag,
      Übersetzung]
    words: [ratio]
    whole: [K, F, S, i, KA, KB, KS, fA, fB, fD, fS, SF, SB, cB, cS, AF, FoS]
    never: [reserved, reserved qty, qty reserved]
  # These also head a plant's codes, which are whole numbers.
  load_factor_if_decimals:
    whole: [service, duty, application, load, Betrieb, Anwendung, Last]
  swing:
    anywhere: [irregular, uniform, fluctuat, ripple, swing, ungleichförmig, Schwankung]
  # The whole swing of a speed, and not its ± figure.
  whole_swing:
    anywhere: [irregular, uniformity, ungleichförmig]
  shaft_size:
    anywhere: [shaft Ø, Ø shaft, Welle Ø, Wellen Ø, Ø Welle]
    words: [shaft d, shaft d1, shaft d2, Welle d, Wellen d, Antriebswelle d, Abtriebswelle d]
    beginnings: [d shaft, d Welle]
  running_time:
    anywhere: [duty cycle, hours per day, hours a day, hours day, Einschaltdauer, Betriebsstunden]
    whole: [ED]
