use super::*;

const LAMP: &str = "cm kg: Lamp 50x40x30 10 7.5.";

#[test]
fn usual_headings_of_five_languages_are_understood() {
    let headers = [
        "NAME;LENGTH_CM;WIDTH_CM;HEIGHT_CM;QUANTITY;WEIGHT_KG",
        "itemName;lengthCm;widthCm;heightCm;qty;weightKg",
        "Item;L (cm);W (cm);H (cm);No. of cartons;G.W./CTN (KGS)",
        "Product;Carton length in cm;Carton width in cm;Carton height in cm;# Boxes;Gross weight per carton, kg",
        "Description of goods;Ctn L/cm;Ctn W/cm;Ctn H/cm;Total CTNS;KG/CTN",
        "Commodity;L;W;H (cm);Q'ty;Weight each (kg)",
        "SKU;Depth (cm);Width (cm);Height (cm);Cases;Case weight (kg)",
        "Name;x (cm);y (cm);z (cm);Pieces;Weight per piece (kg)",
        "品名;长（厘米）;宽（厘米）;高（厘米）;件数;每箱毛重（公斤）",
        "产品名称;外箱长(CM);外箱宽(CM);外箱高(CM);总箱数;毛重/箱(KG)",
        "品名 Description;长 L (cm);宽 W (cm);高 H (cm);箱数/CTNS;单箱毛重 G.W./CTN (kg)",
        "Artikelbezeichnung;Kartonlänge cm;Kartonbreite cm;Kartonhöhe cm;Kartonanzahl;Bruttogewicht pro Karton kg",
        "Artikel;L [cm];B [cm];H [cm];Anzahl Packstücke;Einzelgewicht [kg]",
        "Bezeichnung;Laenge (cm);Breite (cm);Hoehe (cm);Stückzahl;Gewicht/Stück (kg)",
        "Désignation;Longueur (cm);Largeur (cm);Hauteur (cm);Nombre de colis;Poids brut par colis (kg)",
        "Article;L (cm);l (cm);H (cm);Qté;Poids unitaire (kg)",
        "Libellé;Long. en cm;Larg. en cm;Haut. en cm;Nombre;Poids (kg)",
        "Descripción;Largo (cm);Ancho (cm);Alto (cm);Nº de cajas;Peso bruto por caja (kg)",
        "Nombre;Longitud cm;Anchura cm;Altura cm;Cantidad;Peso unitario kg",
        "Nombre del producto;Largo cm;Ancho cm;Alto cm;Número de bultos;Peso/bulto kg",
    ];
    check(&[(
        "Name;Pallet length (cm);Pallet width (cm);Pallet height (cm);Pallets;Weight per pallet (kg)\nLamp;50;40;30;10;7.5",
        "cm kg: Lamp 50x40x30 10 7.5 upright.",
    )]);
    check(&headers.map(|header| (format!("{header}\nLamp;50;40;30;10;7.5"), LAMP)));
}

#[test]
fn a_size_in_one_cell_follows_the_order_that_is_stated() {
    let cases = [
        ("Carton size (cm)", "50*40*30"),
        ("Meas.", "５０×４０×３０ＣＭ"),
        ("Dimensions", "50cm x 40cm x 30cm"),
        ("L x W x H (cm)", "50 X 40 X 30"),
        ("Size HxWxL cm", "30x40x50"),
        ("Dimensions (W*D*H) cm", "40*50*30"),
        ("Maße (BxHxT) cm", "40x30x50"),
        ("Kartonmaße in cm", "50/40/30"),
        ("Dimensions (L x l x H) cm", "50 x 40 x 30"),
        ("Medidas (cm)", "H30 x L50 x W40"),
        ("Size (cm)", "50(L)*40(W)*30(H)"),
        ("长*宽*高(cm)", "50*40*30"),
        ("体积(cm)", "50*40*30"),
        ("Carton (cm)", "50L x 40W x 30H"),
    ];
    check(&cases.map(|(heading, size)| {
        (
            format!("Name;{heading};Cartons;Weight (kg)\nLamp;{size};10;7.5"),
            LAMP,
        )
    }));
}

#[test]
fn headers_over_several_rows_are_joined() {
    check(&[
        (
            "PACKING LIST\nItem,Carton size (cm),,,Cartons,Weight per carton (kg),\n,L,W,H,,N.W.,G.W.\nLamp,50,40,30,10,7,7.5",
            LAMP,
        ),
        (
            "Item,Length,Width,Height,Qty,Qty,Total G.W.\n,(cm),(cm),(cm),(pcs),(ctns),(kg)\nLamp,50,40,30,40,10,75",
            LAMP,
        ),
        (
            "Item,Length,Width,Height,Qty,Weight\n,cm,cm,cm,,kg\nLamp,50,40,30,10,7.5",
            LAMP,
        ),
        (
            ",Product size (cm),,,Carton size (cm),,,,\nItem,L,W,H,L,W,H,Cartons,Weight (kg)\nLamp,9,8,7,50,40,30,10,7.5",
            LAMP,
        ),
        (
            "Item,Quantity,,Size (cm),G.W. (kg),\n,PCS,CTNS,,per ctn,total\nLamp,40,10,50*40*30,7.5,75",
            LAMP,
        ),
        (
            "品名,箱数,外箱尺寸,总毛重\nDescription,Cartons,Carton size (cm),Total G.W. (kg)\nLamp,10,50*40*30,75",
            LAMP,
        ),
        (
            ",,Dimensions (cm),,,\nItem,L,W,H,Cartons,Weight (kg)\nLamp,50,40,30,10,7.5",
            LAMP,
        ),
        (
            "Item,Length,Width,Height,Qty,Weight\n-,cm,cm,cm,-,kg\nLamp,50,40,30,10,7.5",
            LAMP,
        ),
        (
            "Item,Carton size (cm),,,Cartons,Weight (kg)\nLamp,50,40,30,10,7.5",
            LAMP,
        ),
        (
            "Item,Carton size (cm),,,,,Cartons,Weight (kg)\nLamp,50,x,40,x,30,10,7.5",
            LAMP,
        ),
        (
            "Item,Size (cm),,,Cartons,Weight (kg),\n,L,W,H,,N.W.,G.W.\nLamp,50,40,30,10,7,7.5",
            "refused ... ambiguous ... --column total_weight=",
        ),
    ]);
}

#[test]
fn a_letterhead_is_passed_over_but_may_give_the_unit() {
    check(&[
        (
            "Long Wide Trading, Ltd; Tel 1, 2, 3\nMeasurement:;see below\nItem;Size (cm);Qty;Weight (kg)\nLamp;50x40x30;10;7,5",
            LAMP,
        ),
        (
            "All dimensions in cm\nItem,L,W,H,Qty,Weight (kg)\nLamp,50,40,30,10,7.5",
            LAMP,
        ),
        (
            "Unit:,cm\n\nItem,L,W,H,Qty,Weight (kg)\nLamp,50,40,30,10,7.5",
            LAMP,
        ),
        (
            "Item,L,W,H,Qty,Weight\nLamp,50,40,30,10,7.5\nSizes in cm and weights in kg",
            LAMP,
        ),
        (
            "Item,L,W,H,Unit,Qty,Weight,Weight unit\nLamp,50,40,30,cm,10,7.5,kg",
            LAMP,
        ),
        (
            "Made in China\nItem,L,W,H,Qty\nLamp,50,40,30,10",
            "- -: Lamp 50x40x30 10 0.",
        ),
    ]);
}

#[test]
fn the_carton_and_its_gross_weight_are_preferred() {
    check(&[
        (
            "No.,Item,Product size (mm),Carton size (cm),Qty,Ctns,N.W./ctn (kg),G.W./ctn,Unit price,Amount\n1,Lamp,90*80*70,50*40*30,40,10,7,7.5,2,80",
            "cm kg: Lamp 50x40x30 10 7.5. ... ignored columns: \"No.\", \"Product size (mm)\", \"N.W./ctn (kg)\", \"Unit price\"",
        ),
        (
            "Item,Size,Meas (cm),Qty (pcs),Pcs/ctn,Total N.W. (kg),Total G.W. (kg)\nLamp,XL,50*40*30,40,4,70,75",
            LAMP,
        ),
        (
            "Item,Size (cm),Cartons,G.W. (kg),Total G.W. (kg),Volume weight (kg)\nLamp,50*40*30,10,7.5,75,12",
            LAMP,
        ),
        (
            "Item,Size (cm),Cartons,Unit weight (kg),Gross weight (kg)\nLamp,50*40*30,10,7.5,75",
            LAMP,
        ),
        (
            "Item,Size (cm),Cartons,Pcs/ctn,Weight per piece (kg)\nLamp,50*40*30,10,3,2.5",
            LAMP,
        ),
        (
            "Item,Size (cm),Size (in),Cartons,Weight (kg),Weight (lb)\nLamp,50*40*30,20*16*12,10,7.5,16.5",
            LAMP,
        ),
        (
            "Item,Cable length (m),Length (cm),Width (cm),Height (cm),Qty,Weight (kg)\nLamp,2,50,40,30,10,7.5",
            LAMP,
        ),
        (
            "C/NO,Item,Qty,Size (cm),Total weight (kg)\n11-20,Lamp,40,50*40*30,75",
            LAMP,
        ),
        (
            "Item,Qty,Unit,Pcs/ctn,Size (cm),Kg/ctn\nLamp,10,CTN,4,50*40*30,7.5",
            LAMP,
        ),
        (
            "Item,Qty,Packing,Size (cm),Kg/ctn\nLamp,40 pcs,4 pcs/ctn,50*40*30,7.5",
            LAMP,
        ),
        (
            "Type,Size (cm),Qty ordered,Qty shipped,Weight (kg)\nLamp,50*40*30,12,10,7.5",
            LAMP,
        ),
        (
            "Item,B/L No.,L (cm),W (cm),H (cm),Qty,Master carton qty,Ext. weight (kg)\nLamp,77,50,40,30,40,4,75",
            LAMP,
        ),
        (
            "Item,Size (cm),Qty,Weight (kg)\nLamp,50x40x30,100,7.5\nTotal,,100,7.5",
            "Lamp 50x40x30 100 7.5.",
        ),
        (
            "Box,L (cm),W (cm),H (cm),Qty,Weight (kg)\nLamp,50,40,30,10,7.5",
            LAMP,
        ),
        (
            "Item,Size (cm),Cartons,G.W. (kg)\nLamp,50*40*30,1,7.5",
            "Lamp 50x40x30 1 7.5.",
        ),
    ]);
}

#[test]
fn what_would_be_a_guess_is_refused_with_the_option_that_settles_it() {
    check(&[
        (
            "Item,Length,Height,Qty\nLamp,5,3,1",
            "refused ... no width column ... --column width=",
        ),
        ("Lamp,50,40,30,10", "refused: no header ... --column"),
        (
            "Item,Size (cm),Cartons,Gross weight (kg)\nLamp,5x4x3,10,75",
            "refused ... --column weight=\"Gross weight (kg)\"",
        ),
        (
            "Item,Size (cm),Qty,Pcs/ctn,Unit weight (kg)\nLamp,50x40x30,40,4,2",
            "refused ... --column piece_weight=",
        ),
        (
            "Item,Carton size (cm),Qty (pcs)\nLamp,5x4x3,40",
            "refused ... --column pieces_per_carton=",
        ),
        (
            "Item,Carton size (cm),Qty\nLamp,5x4x3,40 pcs",
            "refused ... counts pieces",
        ),
        (
            "Item,Product size (cm),Qty,Pcs/ctn\nLamp,5x4x3,40,4",
            "refused ... not the size of a carton",
        ),
        (
            "Item,Size (cm),Qty,Qty\nLamp,5x4x3,40,10",
            "refused ... --column quantity=C or --column quantity=D",
        ),
        (
            "Item,Size (cm),Antal\nLamp,5x4x3,40",
            "refused ... --column quantity=\"Antal\"",
        ),
        (
            "Item,Size (cm),Qty/pcs,Qty/ctns\nLamp,5x4x3,40,10",
            "refused ... could count the cartons",
        ),
        (
            "Item,Size (cm),Qty,Lot weight (kg)\nLamp,50x40x30,4,10",
            "refused ... --column total_weight=",
        ),
        (
            "Item,Size (cm),Weight (oz)\nLamp,50x40x30,40",
            "refused: the unit of \"Weight (oz)\"",
        ),
        (
            "Box no.,Size (cm),Qty\n1,5x4x3,40\n2,5x4x3,20",
            "refused ... --column carton_numbers=",
        ),
        (
            "Item,Size (cm),Qty,Weight (kg)\nA,50x40x30,10,75\nB,50x40x30,4,24\nTotal,,14,99",
            "refused ... the total row ... --column total_weight=",
        ),
    ]);
}

#[test]
fn column_options_override_the_headings() {
    let list = "Item,Size (cm),Cartons,G.W. (kg)\nLamp,50x40x30,10,75";
    check_with(&with_columns(&["total_weight=g.w."]), &[(list, LAMP)]);
    check_with(
        &with_columns(&["weight=D"]),
        &[(list, "Lamp 50x40x30 10 75.")],
    );
    check_with(
        &with_columns(&["ignore=G.W. (kg)"]),
        &[(list, "Lamp 50x40x30 10 0.")],
    );
    for (pairs, cause) in [
        (&["wieght=D"][..], "did you mean \"weight\""),
        (&["weight"], "KEY=HEADER"),
        (&["weight=C", "weight=D"], "given twice"),
    ] {
        assert!(column_answers(pairs).unwrap_err().message.contains(cause));
    }
    check_with(
        &with_columns(&["weight=Mass"]),
        &[(list, "refused ... no column \"Mass\" ... \"Cartons\"")],
    );
    let dutch = with_columns(&["id=Naam", "size=Afmeting", "quantity=Aantal"]);
    check_with(
        &dutch,
        &[(
            "Order 7\nNaam;Afmeting (cm);Aantal;Gewicht (kg)\nLamp;50x40x30;10;7,5",
            LAMP,
        )],
    );
    let mut letters = with_columns(&["id=A", "length=B", "width=C", "height=D", "quantity=E"]);
    letters.answers.push(Answer::Unit(LengthUnit::Metre));
    check_with(
        &letters,
        &[(
            "Lamp,5,4,3,10\nFan,3,2,1,4",
            "m -: Lamp 5x4x3 10 0; Fan 3x2x1 4 0.",
        )],
    );
}
