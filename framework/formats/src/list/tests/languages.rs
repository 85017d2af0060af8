use super::*;

/// Each with its word for no.
const HEADERS: [(&str, &str); 21] = [
    (
        "Descrição;Comprimento (cm);Largura (cm);Altura (cm);Qtd. de caixas;Peso bruto por caixa (kg);Empilhável",
        "não",
    ),
    (
        "Produto;C (cm);L (cm);A (cm);Volumes;Peso unitário (kg);Empilhável",
        "N",
    ),
    (
        "Наименование товара;Длина, см;Ширина, см;Высота, см;Кол-во мест;Вес брутто одного места, кг;Штабелируемый",
        "нет",
    ),
    (
        "Товар;Д, см;Ш, см;В, см;Количество коробок, шт.;Масса коробки в кг;Штабелирование",
        "нельзя",
    ),
    (
        "Descrizione;Lunghezza (cm);Larghezza (cm);Altezza (cm);N. colli;Peso lordo per collo (kg);Sovrapponibile",
        "no",
    ),
    (
        "Articolo;Lungh. cm;Largh. cm;Alt. cm;Q.tà;Peso unitario kg;Impilabile",
        "NO",
    ),
    (
        "Omschrijving;Lengte (cm);Breedte (cm);Hoogte (cm);Aantal dozen;Brutogewicht per doos (kg);Stapelbaar",
        "nee",
    ),
    (
        "Artikel;Lengte in cm;Breedte in cm;Hoogte in cm;Aantal;Gewicht per stuk (kg);Stapelbaar (ja/nee)",
        "Nee",
    ),
    (
        "Nazwa towaru;Długość [cm];Szerokość [cm];Wysokość [cm];Ilość kartonów;Waga kartonu [kg];Piętrowanie",
        "nie",
    ),
    (
        "Towar;Dł. w cm;Szer. w cm;Wys. w cm;Liczba opakowań [szt.];Masa brutto opakowania w kg;Można piętrować",
        "NIE",
    ),
    (
        "Ürün adı;Uzunluk (cm);Genişlik (cm);Yükseklik (cm);Koli adedi;Koli ağırlığı (kg);İstiflenebilir",
        "hayır",
    ),
    (
        "AÇIKLAMA;BOY (CM);EN (CM);YÜKSEKLİK (CM);ADET;BİRİM AĞIRLIK (KG);İSTİF",
        "HAYIR",
    ),
    (
        "品名;長さ(cm);幅(cm);高さ(cm);箱数;1箱あたり重量(kg);段積み",
        "不可",
    ),
    (
        "商品名;縦（ｃｍ）;横（ｃｍ）;高さ（ｃｍ）;ケース数;ケース重量（ｋｇ）;段積み可否",
        "×",
    ),
    (
        "Nome;Dimensões (C x L x A) cm;;;Quantidade;Peso (kg);Empilhável",
        "nao",
    ),
    (
        "Название;Габариты (ДхШхВ), см;;;Кол-во;Вес, кг;Штабелирование",
        "Нет",
    ),
    (
        "Merce;Dimensioni collo (cm);;;Colli;Peso (kg);Accatastabile",
        "no",
    ),
    (
        "Naam;Afmetingen (LxBxH) cm;;;Colli;Gewicht (kg);Stapelbaar",
        "n",
    ),
    (
        "Opis;Wymiary (dł. x szer. x wys.) cm;;;Ilość;Waga (kg);Piętrowanie",
        "nie",
    ),
    (
        "Ürün;Koli ölçüleri (cm);;;Koli sayısı;Ağırlık (kg);İstiflenebilir",
        "Hayir",
    ),
    ("品名;外寸(cm);;;個口数;重量(kg);上積み", "禁止"),
];

#[test]
fn headings_and_answers_of_seven_more_languages_are_understood() {
    let expected = "cm kg: Lamp 50x40x30 10 7.5 carries 0. ... quiet";
    check(&HEADERS.map(|(header, no)| (format!("{header}\nLamp;50;40;30;10;7,5;{no}"), expected)));
}

#[test]
fn their_units_totals_and_pieces_are_understood() {
    let expected = "cm kg: Lamp 50x40x30 10 7.5. ... quiet";
    check(&[
        (
            "Товар;Кол-во, шт;Шт. в коробке;Размер коробки;Общий вес\nLamp;40;4;50х40х30 см;75 кг\nИтого;40;;;75 кг",
            expected,
        ),
        (
            "Ürün;Adet;Koli içi adet;En x Boy x Yükseklik (cm);Toplam ağırlık (kg)\nLamp;40;4;40x50x30;75\nToplam;40;;;75",
            expected,
        ),
        (
            "品名;数量;入数;箱サイズ(センチ);合計重量(キロ)\nLamp;40;4;50×40×30;75\n合計;40;;;75",
            expected,
        ),
        (
            "Towar;Ilość szt.;Szt. w kartonie;Wymiary kartonu (cm);Waga łączna (kg)\nLamp;40;4;50x40x30;75\nRazem;40;;;75",
            expected,
        ),
        (
            "Produto;Peças;Peças por caixa;Medidas da caixa (cm);Peso total (kg)\nLamp;40;4;50x40x30;75\nTotal geral;40;;;75",
            expected,
        ),
    ]);
}

#[test]
fn a_heading_of_theirs_gives_way_to_one_that_was_always_read() {
    let warned = "Lamp 50x40x30 10 0. ... warning ... the number of boxes";
    check(&[
        (
            "Title;Kod;Size (cm);Aantal;Qty\nLamp;K1;50x40x30;60;10",
            warned,
        ),
        ("Name;Size (cm);Pezzi;Qty\nLamp;50x40x30;60;10", warned),
        (
            "Name;Size (cm);Aantal;Pallets\nLamp;50x40x30;60;10",
            "Lamp 50x40x30 10 0 upright.",
        ),
        (
            "Name;Size (cm);Pezzi;Boxes;Unit weight (kg)\nLamp;50x40x30;60;10;7",
            "Lamp 50x40x30 10 7. ... warning: read as a carton's ... --column piece_weight=",
        ),
    ]);
}

#[test]
fn a_compound_shows_the_language_of_its_neighbours() {
    check(&[(
        "Artikel;Dozen;Doosmaat (cm);Doosgewicht (kg)\nZeep;10;40x30x20;8",
        "cm kg: Zeep 40x30x20 10 8. ... quiet",
    )]);
}
