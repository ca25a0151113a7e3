r"""The journal names for AASTeX's commands, such as ``\apj``.

NASA ADS exports these commands in the ``journal`` field, and they are replaced when a record is normalised.
"""

JOURNAL_COMMANDS = {
    r"\aap": r"A\&A", r"\aapr": r"A\&A Rev.", r"\aaps": r"A\&AS", r"\actaa": "Acta Astron.", r"\aj": "AJ",
    r"\ao": "Appl. Opt.", r"\apj": "ApJ", r"\apjl": "ApJL", r"\apjlett": "ApJL", r"\apjs": "ApJS", r"\apjsupp": "ApJS",
    r"\aplett": "Astrophys. Lett.", r"\applopt": "Appl. Opt.", r"\apspr": "Astrophys. Space Phys. Res.",
    r"\apss": r"Ap\&SS", r"\araa": r"ARA\&A", r"\astap": r"A\&A", r"\azh": "AZh", r"\baas": "BAAS",
    r"\bac": "Bull. Astron. Inst. Czechosl.", r"\bain": "Bull. Astron. Inst. Netherlands",
    r"\caa": "Chinese Astron. Astrophys.", r"\cjaa": "Chinese J. Astron. Astrophys.", r"\fcp": "Fund. Cosmic Phys.",
    r"\gca": "Geochim. Cosmochim. Acta", r"\grl": "Geophys. Res. Lett.", r"\iaucirc": "IAU Circ.", r"\icarus": "Icarus",
    r"\jaavso": "JAAVSO", r"\jcap": "JCAP", r"\jcp": "J. Chem. Phys.", r"\jgr": "J. Geophys. Res.", r"\jqsrt": "JQSRT",
    r"\jrasc": "JRASC", r"\maps": r"M\&PS", r"\memras": "MmRAS", r"\memsai": "Mem. Soc. Astron. Italiana",
    r"\mnras": "MNRAS", r"\na": "New Astron.", r"\nar": "New Astron. Rev.", r"\nat": "Nature",
    r"\nphysa": "Nucl. Phys. A", r"\pasa": "PASA", r"\pasj": "PASJ", r"\pasp": "PASP", r"\physrep": "Phys. Rep.",
    r"\physscr": "Phys. Scr.", r"\planss": "Planet. Space Sci.", r"\pra": "Phys. Rev. A", r"\prb": "Phys. Rev. B",
    r"\prc": "Phys. Rev. C", r"\prd": "Phys. Rev. D", r"\pre": "Phys. Rev. E", r"\prl": "Phys. Rev. Lett.",
    r"\procspie": "Proc. SPIE", r"\psj": "Planet. Sci. J.", r"\qjras": "QJRAS", r"\rmp": "Rev. Mod. Phys.",
    r"\rmxaa": "Rev. Mex. Astron. Astrofis.", r"\rnaas": "Res. Notes AAS", r"\skytel": r"S\&T",
    r"\solphys": "Sol. Phys.", r"\sovast": "Soviet Astron.", r"\ssr": "Space Sci. Rev.", r"\zap": "Z. Astrophys.",
}  # fmt: skip
