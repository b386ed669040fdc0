"""The project's SQL, rendered with plain Jinja.

dbt needs many seconds to start. Rendering the same files directly lets `fishway check` and the
tests run a few models at once. Models therefore keep to the part of dbt's context given here.
"""

from __future__ import annotations

import re
from functools import cache, partial
from pathlib import Path
from typing import Any

import jinja2

from fishway.digests import digest_of_files
from fishway.pipeline.built_in import built_in_life_histories, built_in_mends, built_in_words
from fishway.pipeline.folders import project_folder

_JINJA = jinja2.Environment(extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"])
_PROJECT = (
    "dbt_project.yml",
    "expectations",
    "macros",
    "models",
    "python_models",
    "seeds",
    "tests/dbt",
)
_MACRO = re.compile(r"{%-? *macro (\w+).*?{%-? *endmacro *-?%}", re.DOTALL)


class _Return(Exception):
    """Carries a macro's return value out of Jinja, as in dbt."""


def _return(value: object) -> None:
    raise _Return(value)


@cache
def _template(path: Path) -> jinja2.Template:
    return _JINJA.from_string(path.read_text(encoding="utf-8"))


@cache
def _macro_sources() -> dict[str, str]:
    texts = (path.read_text(encoding="utf-8") for path in project_folder().glob("macros/**/*.sql"))
    return {macro[1]: macro[0] for text in texts for macro in _MACRO.finditer(text)}


@cache
def _macro_template(name: str) -> jinja2.Template:
    return _JINJA.from_string(_macro_sources()[name])


@cache
def digest_of_project() -> str:
    """Changes with any file of the dbt project."""
    root = project_folder()
    return digest_of_files(root, _PROJECT, (".sql", ".py", ".yml", ".yaml", ".csv", ".md"))


class Templates:
    def __init__(self) -> None:
        self._model: dict[str, str] = {}
        self._refs: list[str] = []
        self._config: dict[str, object] = {}
        self.context: dict[str, Any] = {
            "ref": self._ref,
            "source": self._source,
            "var": lambda name, default: default,
            "config": lambda **settings: self._config.update(settings) or "",
            "return": _return,
            # For the SQL functions alone, which dbt never renders.
            "built_in_words": built_in_words,
            "built_in_life_histories": built_in_life_histories,
            "built_in_mends": built_in_mends,
            "model": self._model,
            "execute": True,
        }
        self.context["context"] = self.context
        self.context |= {name: partial(self._call, name) for name in _macro_sources()}

    def _call(self, macro: str, /, *arguments: object, **named: object) -> Any:
        try:
            module = _macro_template(macro).make_module(self.context)
            return getattr(module, macro)(*arguments, **named)
        except _Return as returned:
            return returned.args[0]

    def _ref(self, name: str) -> str:
        self._refs.append(name)
        return f'main."{name}"'

    def _source(self, source: str, table: str) -> str:
        self._refs.append(f"{source}.{table}")
        return f'raw."{table}"'

    def render(self, path: Path) -> tuple[str, list[str], dict[str, object]]:
        """A model's SQL, the models and `source.table`s that it refers to, and its config."""
        self._model["name"] = path.stem
        self._refs, self._config = [], {}
        return _template(path).render(self.context), self._refs, self._config

    def functions(self) -> str:
        """The statements that create every SQL function."""
        return self.context["create_functions"]()
