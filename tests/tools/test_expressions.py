"""Generated expressions give what Ansible's Jinja gives, or differ in a way that docs/expressions.md lists."""
import collections
import copy
import json
import math
import os
import random
import re
import subprocess
import warnings

from ansible.parsing.dataloader import DataLoader
from ansible.template import Templar
from jinja2 import Undefined

from support import ROOT, ToolTest

SEED = int(os.environ.get("YAMLX_SEED", "1"))
COUNT = int(os.environ.get("YAMLX_EXPRESSIONS", "2500"))

VALUES = {
    "count": 7, "zero": 0, "below": -12, "share": 0.375, "big": 1e21, "is_on": True, "is_off": False, "nil": None,
    "word": "Ledger", "blank": "", "street": "Große Straße 5", "lines": "one\n\n two\nthree\n",
    "file": "/var/lib/app/state.tar.gz", "link": "https://ann:pw@Host.test:8443/a/b?q=1#top", "release": "2.14.3",
    "numbers": [5, -2, 9, 5, 0], "words": ["pear", "Apple", "fig", "apple"], "nested": [1, [2, [3, None]], []],
    "limits": {"cpu": 2, "disk": 40, "Memory": 8}, "tree": {"a": {"b": [1, 2], "c": "x"}, "d": None},
    "hosts": [{"name": "db", "rack": 2, "tags": ["ssd"]}, {"name": "Web", "rack": 1, "tags": [], "spare": True},
              {"name": "api", "rack": 2, "tags": ["ssd", "edge"]}],
}

# For each type, its plain values and then its compound forms, in which <type> is a hole.
GRAMMAR = {
    "int": ("count; zero; below; 0; 1; 2; 3; -1; 10; 1_000; 0x1F; limits.cpu; numbers[2]; numbers.0; hosts[1].rack",
            """<int> + <int>; <int> - <int>; <int> * <int>; <int> // <int>; <int> % <int>; <int> ** <small>; -<int>;
            <int> | abs; <str> | length; <list> | count; <dict> | length; <numeral> | int; <float> | int;
            <str> | int(<int>); <numeral> | int(base=16); <ints> | sum; <ints> | min; <ints> | max; <ints> | first;
            <ints> | last; <ints>[<small>]; hosts | sum(attribute='rack'); limits.get(<key>, <int>);
            <missing> | default(<int>); <int> if <bool> else <int>; <int> | round(-1); <int> or <int>"""),
    "small": ("0; 1; 2; 3; -1; -2; 5", ""),
    "float": ("share; big; 0.5; 2.5; -1.25; 1e3; 0.1; 3.0; 1.5e-7",
              """<number> / <number>; <float> + <number>; <float> * <number>; <float> // <number>; <float> % <number>;
              <float> - <number>; <float> ** <small>; <numeral> | float; <float> | round; <float> | round(<small>);
              <number> | round(<small>, 'ceil'); <number> | round(1, 'floor'); <float> | abs"""),
    "number": ("<int>; <float>", ""),
    "numeral": ("'12'; '-7'; ' 4 '; '1.9'; '1e2'; '1_0'; 'ff'; '0x1f'; '+3'; ''; 'x1'; '010'", "<int> | string"),
    "key": ("'cpu'; 'disk'; 'a'; 'd'; 'other'", ""),
    "missing": ("absent; absent.a.b; limits.gpu; numbers[9]; hosts[0].spare; tree.a.z.y", ""),
    "pattern": (r"""'e'; '^[a-z]+'; '\\d+'; '(\\w)(\\w)'; '\\s*'; 'e$'; '(?i)L'; 'a|(p)'; '\\b';
                '[^/]+$'; '.'; '^'""", ""),
    "version": ("release; '2.9'; '2.14'; '2.14.3'; '10.0.1'; '2.14.3-rc.1'; '2.14b1'", ""),
    "str": (r"""word; blank; street; lines; file; link; 'a b'; "it's"; 'x-y_z'; ' pad '; 'a,b,,c'; 'é'; '\t\u00e9\\';
            'no'; '1.10'; words[1]; tree.a.c""",
            r"""<str> ~ <str>; <str> + <str>; <str> ~ <number>; <str> * <small>; <str>[<small>]; <str>[<small>:];
            <str>[:<small>]; <str>[::-1]; <str>[1:<small>:2]; <str> | upper; <str> | lower; <str> | capitalize;
            <str> | title; <str> | trim; <str> | trim('ae '); <str>.strip(); <str>.lstrip('/L'); <str>.rstrip();
            <str>.upper(); <str> | replace(<str>, <str>); <str>.replace('e', <str>, <small>); <strs> | join(<str>);
            <ints> | join; <str>.join(<strs>); hosts | join('+', attribute='name'); <number> | string;
            '%s=%d' % (<str>, <int>); '%5.2f|%-6s|' | format(<number>, <str>); '%+05d %x %o %%' % (<int>, <int>, <int>);
            '%(cpu)s' % limits; '%e %g' % (<number>, <number>); <str> | indent; <str> | indent(<small>, true, true);
            <str> | quote; <str> | urlencode; limits | urlencode; <str> | basename; <str> | dirname;
            <strs> | path_join; link | urlsplit('netloc'); <str> | regex_replace(<pattern>, '<\\g<0>>');
            <str> | regex_replace('(\\w+) (\\w+)', '\\2 \\1'); <str> | regex_replace(<pattern>, '-', multiline=true);
            <str> | regex_escape; <str> | b64encode; <str> | b64encode | b64decode; <str> | hash('sha256');
            <str> | checksum; <any> | to_json; <any> | to_nice_json; <any> | to_json(sort_keys=true, indent=1);
            <simple> | to_yaml; <simple> | to_nice_yaml; <simple> | to_nice_yaml(indent=2); <str> | reverse;
            <strs> | min; <strs> | max; <str> | first; <str> | default(<str>, true); <bool> | ternary(<str>, <str>);
            <str> and <str>"""),
    "simple": ("tree; limits; words; nested; numbers; hosts; {'k': ['no', '', '1.5', 'a: b', none], 'e': {}}", ""),
    "bool": ("is_on; is_off; true; False",
             """<number> < <number>; <int> <= <int> < <int>; <str> >= <str>; <any> == <any>; <any> != <any>;
             <ints> > <ints>; <int> in <ints>; <str> in <str>; <str> not in <strs>; <key> in <dict>; not <any>;
             <bool> and <bool>; <bool> or <bool>; <missing> is defined; <any> is not undefined; <any> is none;
             <any> is string; <any> is number; <any> is integer; <any> is float; <any> is boolean; <any> is mapping;
             <any> is sequence; <any> is iterable; <any> is true; <any> is false; <any> is truthy; <any> is falsy;
             <int> is odd; <int> is even; <int> is divisibleby <small>; <any> is sameas none; <int> is in <ints>;
             <int> is ge(<int>); <str> is ne(<str>); <str> is match(<pattern>); <str> is search(<pattern>);
             <str> is regex(<pattern>, ignorecase=true); <ints> is subset(<ints>); <strs> is superset(<strs>);
             <ints> is contains(<int>); <version> is version(<version>, '<'); <version> is version(<version>, 'ge');
             <version> is version(<version>, '>', version_type='semver'); <str>.startswith(<str>);
             <version> is version(<version>, 'le', strict=true); <str>.endswith(('z', 'r')); <numeral> | bool;
             <str> | bool"""),
    "ints": ("numbers; []; [1, 2, 3]; tree.a.b",
             """[<int>, <int>]; <ints> + <ints>; <ints> * <small>; <ints>[<small>:<small>]; <ints>[::<small>];
             range(<small>) | list; range(<small>, 9, <small>) | list; <ints> | sort; <ints> | sort(reverse=true);
             <ints> | unique; <ints> | reverse | list; <ints> | select('odd') | list; <ints> | select | list;
             <ints> | reject('gt', <int>) | list; <ints> | map('abs') | list; <strs> | map('length') | list;
             <ints> | union(<ints>); <ints> | intersect(<ints>); <ints> | difference(<ints>); nested | flatten;
             <hosts> | map(attribute='rack') | list; limits.values() | list"""),
    "strs": ("words; ['b', 'a']; hosts[2].tags",
             """[<str>, <str>]; <str> | split; <str> | split(','); <str>.split('/', <small>); <str>.splitlines();
             <str> | list; <strs> | sort; <strs> | sort(case_sensitive=true); <strs> | unique;
             <strs> | map('upper') | list; <strs> | select('search', <pattern>) | list; <dict>.keys() | list;
             <strs> | map('regex_replace', '^', 'x') | list; <hosts> | map(attribute='name') | list;
             <str> | splitext | list; <strs> | difference(<strs>)"""),
    "hosts": ("hosts",
              """<hosts> | selectattr('rack', '==', <small>) | list; <hosts> | selectattr('spare', 'defined') | list;
              <hosts> | rejectattr('tags') | list; <hosts> | sort(attribute='name');
              <hosts> | sort(attribute='rack,name', reverse=true); <hosts> | unique(attribute='rack')"""),
    "list": ("<ints>; <strs>; nested",
             """<hosts>; [<any>, <any>]; <ints> | zip(<strs>) | list; <ints> | product(<strs>) | list;
             <ints> | batch(2) | list; <strs> | batch(3, '-') | list; <list> | flatten(<small>); <dict> | dict2items;
             limits | dictsort; limits | dictsort(by='value'); <dict>.items() | list; <hosts> | groupby('rack');
             <str> | regex_findall(<pattern>); ['cpu', 'disk'] | map('extract', limits) | list;
             <hosts> | map(attribute='spare', default=0) | list"""),
    "dict": ("limits; tree; {}; hosts[0]",
             """{<key>: <any>, 'z': <any>}; dict(a=<any>, b=<int>); dict(<strs> | zip(<ints>));
             <dict> | combine(<dict>);
             <dict> | combine(<dict>, recursive=true); tree | combine({'a': {'b': <ints>}}, recursive=true,
             list_merge='append_rp'); <dict> | dict2items | items2dict; link | urlsplit;
             <hosts> | items2dict(key_name='name', value_name='rack')"""),
    "any": ("<int>; <float>; <str>; <bool>; <list>; <dict>; nil",
            """<any> | to_json | from_json; <simple> | to_yaml | from_yaml; <str> | regex_search(<pattern>);
            <any> if <any> else <any>; <dict>.get(<key>); <any> | mandatory; <hosts> | max(attribute='rack')"""),
}
FORMS = {kind: [[" ".join(form.split()) for form in forms.split(";") if form.strip()] for forms in both]
         for kind, both in GRAMMAR.items()}

# The message of the side that gives no value, and the words with which the manual lists that departure.
DEPARTURES = {
    "64 bits": "does not fit in 64 bits",
    "as text, found (null|a sequence|a mapping)|expects a string, found (null|a sequence|a mapping)":
        "Null or a collection in a text",
    "^<stdin>.*(is undefined|has no key|has nothing at|there is no such item)": "Any other use is an error",
    "^Ansible: (Ansible)?Undefined": "is false in a condition",
    "JSON cannot hold|is no finite number": "no finite number",
    "^<stdin>.* expects ": "A filter refuses a value of the wrong type",
    "^Ansible: .*cannot be empty": "a number is taken as its text",
    "^Ansible: .*(not list|tuple|not enough arguments|iterator|generator)":
        "A tuple, a range and what `map` gives are sequences",
}


def generated(dice, kind, depth, strays):
    if dice.random() < strays:
        kind = dice.choice(["int", "str", "ints", "dict", "missing"])
    plain, compound = FORMS[kind]
    is_compound = compound and depth > 0 and dice.random() < 0.8
    form = dice.choice(compound if is_compound else plain)
    text = re.sub(r"<([a-z]{3,})>", lambda hole: generated(dice, hole[1], depth - bool(is_compound), strays), form)
    # Without brackets the types may be wrong, but what binds tighter must still be the same.
    return f"({text})" if is_compound and dice.random() > strays else text


def plain_data(value):
    if isinstance(value, Undefined):
        raise LookupError
    if isinstance(value, dict):
        return {key if isinstance(key, str) else json.dumps(key): plain_data(item) for key, item in value.items()}
    if isinstance(value, float) and not math.isfinite(value):
        raise OverflowError
    return value if isinstance(value, (str, int, float, type(None))) else [plain_data(item) for item in value]


def by_ansible(environment, expression):
    """The value as JSON and no message, or the reverse."""
    try:
        names = {**environment.globals, **copy.deepcopy(VALUES)}  # given a list, the filter indent adds to it
        value = environment.compile_expression(expression, undefined_to_none=False)(**names)
        return json.dumps(plain_data(value)), None
    except Exception as error:
        return None, f"Ansible: {type(error).__name__}: {error}"


def by_yamlx(folder, expressions):
    """For each, the value as JSON and no message, or the reverse. An error ends a run, so the next starts after it."""
    results = []
    while len(results) < len(expressions):
        batch = expressions[len(results):len(results) + 50]
        text = "".join(f"--- @@eval {json.dumps(expression, ensure_ascii=False)}\n" for expression in batch)
        run = subprocess.run(["yamlx", "--to", "json", "--vars", "values.json"], input=text, cwd=folder, text=True,
                             capture_output=True)
        assert run.returncode in (0, 1), run.stderr
        done = int(re.match(r"<stdin>:(\d+):|values", run.stderr)[1]) - 1 if run.returncode else len(batch)
        results += [(json.dumps(json.loads(line)), None) for line in run.stdout.split("\n")[:done]]
        if run.returncode:
            results.append((None, run.stderr.split("\n")[0]))
    return results


class AgainstAnsible(ToolTest):
    def compare(self, strays):
        self.write("values.json", json.dumps(VALUES))
        dice = random.Random(SEED)
        expressions = [generated(dice, dice.choice(["any", "str", "bool", "list"]), dice.randint(1, 3), strays)
                       for _ in range(COUNT)]
        warnings.simplefilter("ignore", SyntaxWarning)
        environment = Templar(DataLoader()).environment
        tally = collections.Counter()
        differences = []
        for expression, (ours, message) in zip(expressions, by_yamlx(self.folder, expressions)):
            theirs, their_message = by_ansible(environment, expression)
            if ours == theirs:
                tally["both refuse" if ours is None else "the same value"] += 1
            elif departure := next((words for pattern, words in DEPARTURES.items()
                                    if re.search(pattern, message or their_message or "")), None):
                tally[departure] += 1
            else:
                differences.append(f"{expression}\n  Ansible: {theirs or their_message}\n  yamlx:   {ours or message}")
        print(dict(tally))
        self.assertEqual(len(differences), 0, "\n".join(sorted(differences, key=len)[:40]))
        return tally

    def test_the_manual_lists_each_departure(self):
        manual = " ".join((ROOT / "docs" / "expressions.md").read_text().split())
        self.assertEqual([words for words in DEPARTURES.values() if words not in manual], [])

    def test_expressions_with_the_right_types(self):
        self.assertGreater(self.compare(strays=0)["the same value"], 0.8 * COUNT)

    def test_expressions_with_wrong_types_and_fewer_brackets(self):
        self.assertGreater(self.compare(strays=0.06)["both refuse"], 0.05 * COUNT)
