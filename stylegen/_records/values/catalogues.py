"""The library catalogues and databases whose numbers a reference may give, such as "OCLC 123456".

A span repair finds these numbers, and each becomes a field of its own, with a column in CSV.
"""

# The field, the pattern of the catalogue's name, and the pattern of its numbers.
CATALOGUES = (
    ("oclc", "OCLC", r"\d{3,}"),
    ("s2cid", "S2CID", r"\d+"),
    ("jstor", "JSTOR", r"\d{4,}"),
    ("bibcode", "Bibcode", r"\d{4}[\w.&]{14}[A-Z.]"),
    ("hdl", "hdl", r"\d[\d.]*/\S*\w"),
    ("lccn", "LCCN", r"\d[\d-]{5,}"),
    ("mrnumber", "MR", r"\d{6,7}"),
    ("zbl", "Zbl", r"\d{3,4}\.\d{5}"),
    ("ssrn", "SSRN", r"\d{5,}"),
    ("pmcid", "(?:PubMed ?Central )?(?:PMCID:? ?)?(?:PMC ?)?PMC", r"\d{4,}"),
    ("pmid", "(?:PubMed )?PMID", r"\d+"),
)
# PubMed's two numbers are left out, because they are handled with the DOI and the other common identifiers.
CATALOGUE_FIELDS = tuple(field for field, _, _ in CATALOGUES if field not in ("pmid", "pmcid"))
