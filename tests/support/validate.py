"""validate.py SCHEMA FILE...: prints `valid` or `invalid` for each YAML file."""
import json
import sys
from pathlib import Path

import jsonschema
import yaml

schema = json.loads(Path(sys.argv[1]).read_bytes())
jsonschema.Draft7Validator.check_schema(schema)
validator = jsonschema.Draft7Validator(schema)
for path in sys.argv[2:]:
    # As in an editor, the way through JSON makes every key a text.
    document = json.loads(json.dumps(yaml.safe_load(Path(path).read_bytes())))
    print("valid" if validator.is_valid(document) else "invalid")
