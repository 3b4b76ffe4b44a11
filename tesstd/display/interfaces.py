"""Where each interface has the settings that a remedy names.

A remedy writes a submission's setting between backticks, as `key` or `key: value`, and a command's as `--flag`. That is
what the terminal shows. Every other interface says where its own user finds the setting.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from tesstd.errors import Finding

_SETTING = re.compile(
    r"(?P<verb>\b(?:[Ww]rite|[Aa]dd|[Ss]ay|[Gg]ive) )?`(?P<key>[a-z_]+)(?:: (?P<value>[^`{\[]+))?`(?(value)|(?!:))"
)
_YAML_EXAMPLE = re.compile(r"(?:,? as in|:| like| as(?: a list of)?) `[^`]*[{\[][^`]*`")
_OTHER_WAY = re.compile(r", or pass (--[a-z-]+)")
_FLAG = re.compile(r"(?P<preposition>with |after )?(?P<flag>(?<![\w-])--[a-z-]+)")


@dataclass(frozen=True, kw_only=True)
class Interface:
    """The terminal, unless a subclass says otherwise."""

    shows_ids: bool = True
    """Whether its user types the ids of indices and conditions."""

    def remedy(self, text: str) -> str:
        return text

    def finding(self, finding: Finding) -> Finding:
        return replace(finding, remedy=finding.remedy and self.remedy(finding.remedy))


class Python(Interface):
    """A flag is the argument of the same name."""

    def remedy(self, text: str) -> str:
        return _FLAG.sub(self._argument, text)

    @staticmethod
    def _argument(named: re.Match[str]) -> str:
        name = named["flag"].removeprefix("--").replace("-", "_")
        return "force=True" if name == "force" else f"{'as ' if named['preposition'] else ''}`{name}`"


@dataclass(frozen=True, kw_only=True)
class Page(Interface):
    shows_ids: bool = False
    fields: Mapping[str, str] | None = None
    """The label of each key's field. Without any, the page's user has uploaded a submission, and edits that."""
    choices: Mapping[str, str] = field(default_factory=dict)
    """What its fields call the values that they do not show as they are."""
    flags: Mapping[str, str] = field(default_factory=dict)
    """What it says in place of "with --flag"."""
    without_field: str = ""
    """What it adds about a key for which it has no field."""

    def remedy(self, text: str) -> str:
        text = _FLAG.sub(self._flag, _OTHER_WAY.sub("", text))
        if self.fields is None:
            return text
        text = _YAML_EXAMPLE.sub("", text)
        lacks_field = any(named["key"] not in self.fields for named in _SETTING.finditer(text))
        text = _SETTING.sub(self._field, text).replace("`", "")
        return f"{text} {self.without_field}".strip() if lacks_field else text

    def finding(self, finding: Finding) -> Finding:
        shown = super().finding(finding)
        if self.fields is not None and finding.key:
            # The place in a YAML file means nothing to someone who fills in a form.
            return replace(shown, file=None, line=None, key=None)
        return shown

    def _flag(self, named: re.Match[str]) -> str:
        return self.flags.get(named["flag"], f"{named[0]} on the command line")

    def _field(self, named: re.Match[str]) -> str:
        verb, value = named["verb"] or "", named["value"]
        if not (label := (self.fields or {}).get(named["key"])):
            return named[0]
        if not value:
            return f"{verb}“{label}”"
        chosen = f"“{self.choices.get(value, value)}”"
        if not verb:
            return f"“{label}” set to {chosen}"
        return f"{'Set' if verb[0].isupper() else 'set'} “{label}” to {chosen}"


TERMINAL, PYTHON = Interface(), Python()
