import pytest
from hypothesis import given
from hypothesis import strategies as st

from stylegen import Reference, Span
from stylegen._records.record import make_record
from stylegen._text.names.person import join_people, people_of
from stylegen._text.names.printed_lists import read_any_list
from stylegen._text.names.regular_lists import read_plain_list

LISTS = {
    "van der Meer, I., de la Fuente, R., & O'Rourke, T.": "van der Meer, I. and de la Fuente, R. and O'Rourke, T.",
    "Ilse van der Meer and G. La Paglia": "van der Meer, Ilse and La Paglia, G.",
    "Beethoven, Ludwig van": "van Beethoven, Ludwig",
    "Meer, I. van der, & Holt, W. v.": "van der Meer, I. and v. Holt, W.",
    "Van Jacobson and Ben Okri": "Jacobson, Van and Okri, Ben",
    "José Ortega y Gasset": "Ortega y Gasset, José",
    "García Márquez, Gabriel": "García Márquez, Gabriel",
    "Vargas Llosa, Mario Pedro; Ruiz Zafón, Carlos": "Vargas Llosa, Mario Pedro and Ruiz Zafón, Carlos",
    "G. García Márquez and J. L. Borges": "García Márquez, G. and Borges, J. L.",
    "J. Robert Oppenheimer": "Oppenheimer, J. Robert",
    "Mills, C. Wright": "Mills, C. Wright",
    "Halvorsen KJ, de Maat MPM, Sander JWAS": "Halvorsen, K. J. and de Maat, M. P. M. and Sander, J. W. A. S.",
    "KJ Halvorsen, M-P Roy": "Halvorsen, K. J. and Roy, M.-P.",
    "CCLee, LBLin, H. IJzerman": "Lee, C. C. and Lin, L. B. and IJzerman, H.",
    "de Souza e Silva, E., Anna Neri e Ugo Riva": "de Souza e Silva, E. and Neri, Anna and Riva, Ugo",
    "Roy M.-P., Pershin Yu. P.": "Roy, M.-P. and Pershin, Yu. P.",
    "A .V .Divo ,Yu .B .Vakh ,and S. W. Nam": "Divo, A. V. and Vakh, Yu. B. and Nam, S. W.",
    "Ngo, Q. A., and X. Xu.": "Ngo, Q. A. and Xu, X.",
    "Malá, E. a kol.": "Malá, E. and others",
    "Ministry of Fisheries and Peter Brandt": "{Ministry of Fisheries} and Brandt, Peter",
    "Hall, E. Bartz, J. Chaplin, W.": "Hall, E. and Bartz, J. and Chaplin, W.",
    "Marcus T. Ellery, Jr. and Wen-Hui Shao": "Ellery, Jr., Marcus T. and Shao, Wen-Hui",
    "Ellery, M. T., Jr., & Cole, III, H.": "Ellery, Jr., M. T. and Cole, III, H.",
    "Ellery MT Jr, Cole H 3rd, Petrov IV": "Ellery, Jr., M. T. and Cole, 3rd, H. and Petrov, I. V.",
    "Brandt, Helga, Omar Siddiq, and Paula Reyes": "Brandt, Helga and Siddiq, Omar and Reyes, Paula",
    "Omar Siddiq, Paula Reyes": "Siddiq, Omar and Reyes, Paula",
    "Smith, Jones and Brown": "Smith and Jones and Brown",
    "J. P. COLLMAN, B. MCKAY et Y. LI": "Collman, J. P. and McKay, B. and Li, Y.",
    "FORSÉ Michel, LEMEL Yannick": "Forsé, Michel and Lemel, Yannick",
    "NOVÁK, Jan, Eva MALÁ a Ivo KOPF": "Novák, Jan and Malá, Eva and Kopf, Ivo",
    "Böhm, Jürgen/Lang, Ute": "Böhm, Jürgen and Lang, Ute",
    "Иванов И.И., Петров А.Б. и др.": "Иванов, И. И. and Петров, А. Б. and others",
    "林海,周岚,等": "林海 and 周岚 and others",
    "N. Adeyemi et al.": "Adeyemi, N. and others",
    "Amari, K., Foss, L., . . . Zorn, B.": "Amari, K. and Foss, L. and Zorn, B. and others",
    "U.A. Wiedemann": "Wiedemann, U. A.",
    "In B. Eklund & C. Duarte (Eds.)": "Eklund, B. and Duarte, C.",
    "Ed Vance": "Vance, Ed",
    "Service, R. F., & Union, G.": "Service, R. F. and Union, G.",
    "Nordic Institute for Water and Soil": "{Nordic Institute for Water and Soil}",
    "U.S. Food and Drug Administration": "{U.S. Food and Drug Administration}",
    "Department of Health, Education, and Welfare": "{Department of Health, Education, and Welfare}",
    "World Health Organization & World Bank": "{World Health Organization} and {World Bank}",
    "Osei A, Varga M; ACCORD Study Group": "Osei, A. and Varga, M. and {ACCORD Study Group}",
    "Jo Park and the ATLAS Collaboration": "Park, Jo and {ATLAS Collaboration}",
    "Acme, Inc.": "{Acme, Inc.}",
    "OECD": "OECD",
    "Fernwood Clinic": "{Fernwood Clinic}",
    "Lockheed Martin": "{Lockheed Martin}",
    "Secretaria da Fazenda": "{Secretaria da Fazenda}",
    "AGÊNCIA ESTADUAL DE ÁGUAS": "{AGÊNCIA ESTADUAL DE ÁGUAS}",
    "Instituto Brasileiro de Geografia e Estatística": "{Instituto Brasileiro de Geografia e Estatística}",
    "Alonzo Church and Jill Park": "Church, Alonzo and Park, Jill",
    "Иванов, Иван Иванович": "Иванов, Иван Иванович",
    "Zhang Xiaoming, Wang Fang": "Zhang, Xiaoming and Wang, Fang",
    "García Márquez, Gabriel José": "García Márquez, Gabriel José",
    "Ana María Fernández Gómez": "Fernández Gómez, Ana María",
    "Paulo Souza Filho": "Souza Filho, Paulo",
    "Kaya, T. ve Aydın, S.": "Kaya, T. and Aydın, S.",
    "Nowak T. i Lis A.": "Nowak, T. and Lis, A.",
    "Sari, D. dan Putra, E.": "Sari, D. and Putra, E.",
    "HUBER, K. u. A. WEBER": "Huber, K. and Weber, A.",
    "حسن، ليلى و عمر، خالد": "حسن, ليلى and عمر, خالد",
    "Cole Jr. HB, Lima JCDBF, Rocha TM de": "Cole, Jr., H. B. and Lima, J. C. D. B. F. and de Rocha, T. M.",
    "Lang, Ute, PeterSchmidt und AnnaMüller": "Lang, Ute and Schmidt, Peter and Müller, Anna",
    "and X. Rowe": "Rowe, X.",
    "Lang, Ute; Peter Roth, Karla Voss & Jan Abel": "Lang, Ute and Roth, Peter and Voss, Karla and Abel, Jan",
    "Pires R de CF": "Pires, R. de C. F.",
    "Eva Voss and Lei Xu.": "Voss, Eva and Xu, Lei",
    "Voss, Eva, and Mei Ng.": "Voss, Eva and Ng, Mei",
    "Eva Voss and Chen Lv.": "Voss, Eva and Lv, Chen",
    "Eva Voss, Qiang Ye.": "Voss, Eva and Ye, Qiang",
    "E. Voss and D. Yu.": "Voss, E. and Yu, D.",
    "Eva Voss and Peter S. Yu.": "Voss, Eva and Yu, Peter S.",
    "Dong Yu.": "Yu, Dong",
    "Ivanov Yu.": "Ivanov, Yu.",
    "D. Yu.": "Yu, D.",
    "Pershin, D. Yu.": "Pershin, D. Yu.",
    "Roy M., Pershin Yu.": "Roy, M. and Pershin, Yu.",
    "De Luca, Marco P": "De Luca, Marco P.",
    "DA SILVA, Ana Paula": "Da Silva, Ana Paula",
    "PRADO MAS, Joan; DE LA TORRE, Ana": "Prado Mas, Joan and De La Torre, Ana",
    "TAN, Mei; HE, Xin; LIU, Yang": "Tan, Mei and He, Xin and Liu, Yang",
    "Bell, R. Kenneth, Ada Quill, and Jan Abel": "Bell, R. Kenneth and Quill, Ada and Abel, Jan",
    "Smith, B. Jones, C. Brown": "Smith and Jones, B. and Brown, C.",
    "Dam, Jan C. van, and Ada Quill": "van Dam, Jan C. and Quill, Ada",
    "Quill A, Berg PJ van der": "Quill, A. and van der Berg, P. J.",
    "Ada Quill, Van Anh Tran, Jan Abel": "Quill, Ada and Tran, Van Anh and Abel, Jan",
    "Van Der Berg, Jan Peter; Le Roy Ladurie, E.": "Van Der Berg, Jan Peter and Le Roy Ladurie, E.",
    "Lima Souza, Ana Cristina de": "de Lima Souza, Ana Cristina",
    "PourReza, M., & Quill, A.": "PourReza, M. and Quill, A.",
    "Quill.A., Ng.T., Orlov, Yu.P.": "Quill, A. and Ng, T. and Orlov, Yu. P.",
    "Wei Wang 0004, Ada Quill": "Wang, Wei and Quill, Ada",
    "al-Rāzī, al-Ḥusayn": "al-Rāzī, al-Ḥusayn",
    "D0 Collaboration": "{D0 Collaboration}",
    "BES Collaboration, A. Quill et al.": "{BES Collaboration} and Quill, A. and others",
    "See also Ada Quill": "Quill, Ada",
    "Vgl. Lang, Ute": "Lang, Ute",
    "See AB, Ver Hoef J": "See, A. B. and Ver Hoef, J.",
    "Quill, A. (Director)": "Quill, A.",
    "Quill A, Bell J, inventors": "Quill, A. and Bell, J.",
    "Lang, U. (unter Mitarbeit von P. Roth)": "Lang, U. and Roth, P.",
}


def record_of(authors):
    return make_record(Reference(authors, (Span("author", 0, len(authors)),)))


@pytest.mark.parametrize("printed", LISTS)
def test_people_are_split(printed):
    assert record_of(printed).fields["author"] == LISTS[printed]


@pytest.mark.parametrize("value", LISTS.values())
def test_a_value_splits_back_into_its_people(value):
    assert join_people(people_of(value)) == value


def test_nested_names_point_into_the_text():
    reference = record_of("Ellery MT Jr, van der Meer, I., and Wen-Hui SHAO").reference
    assert [(part.person, part.label, reference.text[part.start : part.end]) for part in reference.names] == [
        (0, "family", "Ellery"),
        (0, "given", "MT"),
        (0, "suffix", "Jr"),
        (1, "family", "van der Meer"),
        (1, "given", "I."),
        (2, "given", "Wen-Hui"),
        (2, "family", "SHAO"),
    ]


def test_the_end_of_a_conjunction_is_no_initial():
    reference = record_of("Lee, Jr., A., and Rowe, D.").reference
    assert [reference.text[part.start : part.end] for part in reference.names[-2:]] == ["Rowe", "D."]


def test_three_thousand_authors():
    reference = record_of(", ".join(f"A. de N{'aeiou'[n % 5]}m" for n in range(3000))).reference
    assert reference.names[-1].person == 2999


words = st.sampled_from(["Okafor", "Li", "McKay", "Müller", "Roy-Dupont", "Van", "Ben", "Service", "Yu", "Ed", "Jr"])
words |= st.sampled_from(["van der Meer", "de Lima", "SILVA", "MCLEOD"])
initials = st.sampled_from(["A.", "K.J.", "M.-P.", "U. A.", "A. B. C."])
forms = [
    st.builds("{} {}".format, initials, words) | st.builds("{} {}".format, words, initials),
    st.builds("{}, {}".format, words, initials) | st.builds("{}, {}".format, words, words),
    st.builds("{} {}".format, words, st.sampled_from(["A", "KJ", "IV", "III", "ABC"])),
    st.builds("{} {}".format, words, words) | st.builds("{} {} {}".format, words, initials, words),
]
separators = st.sampled_from([", ", "; ", " and ", ", & ", " et "])


@given(st.data())
def test_the_fast_path_agrees_with_the_general_one(data):
    for form in forms * 3:
        text = data.draw(separators).join(data.draw(st.lists(form, min_size=1, max_size=3)))
        text += data.draw(st.sampled_from(["", " et al."]))
        assert read_plain_list(text) in ((), read_any_list(text))


def test_regular_lists_take_the_fast_path():
    assert join_people(read_plain_list("Halvorsen KJ, Mbeki T, et al")) == "Halvorsen, K. J. and Mbeki, T. and others"
