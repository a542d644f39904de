"""qwq as the workbench sees it."""

from workbench.languages.language import Language
from workbench.languages.qwq import syntax
from workbench.languages.qwq.compiler import Interpreter

LANGUAGE = Language("qwq", "qwq", syntax, Interpreter)
