"""Which attributes the standard gives each element. Only those are put in lower case."""

from __future__ import annotations

from softline.languages.html.parsing.elements import KNOWN

_GLOBAL = """accesskey autocapitalize autofocus class contenteditable dir draggable enterkeyhint
    hidden id inert inputmode is itemid itemprop itemref itemscope itemtype lang nonce popover slot
    spellcheck style tabindex title translate"""
_LINK = "coords download href hreflang referrerpolicy rel shape target type"
_MEDIA = "autoplay controls crossorigin loading loop muted preload src"
_BOX = "align height hspace name vspace width"
_FRAME = "frameborder longdesc marginheight marginwidth name scrolling src"
_CONTROL = "disabled form name"
_BUTTON = f"{_CONTROL} formaction formmethod formnovalidate type value"
_FIELD = f"{_CONTROL} autocomplete maxlength minlength placeholder readonly required"
_ROW = "align bgcolor char charoff valign"
_OWN = {
    "a": f"{_LINK} charset name rev",
    "applet": f"{_BOX} alt archive code codebase",
    "area": f"{_LINK} alt nohref",
    "audio": _MEDIA,
    "base": "href target",
    "basefont font": "color face size",
    "blockquote del ins q": "cite",
    "body": "alink background bgcolor link text vlink",
    "br": "clear",
    "button": _BUTTON,
    "canvas": "height width",
    "caption div h1 h2 h3 h4 h5 h6 legend p": "align",
    "col colgroup": f"{_ROW} span width",
    "data li meter progress": "value",
    "del ins time": "datetime",
    "details dialog": "open",
    "details map slot": "name",
    "dir dl menu ol ul": "compact",
    "embed source": "height src type width",
    "fieldset": _CONTROL,
    "form": "accept accept-charset action autocomplete enctype method name novalidate rel target",
    "frame": f"{_FRAME} noresize",
    "frameset textarea": "cols rows",
    "head": "profile",
    "hr": "align color noshade size width",
    "html": "version",
    "iframe": f"{_FRAME} align allow allowfullscreen height loading referrerpolicy sandbox width",
    "img": f"{_BOX} alt border crossorigin decoding ismap loading longdesc sizes src srcset usemap",
    "input": f"""{_BUTTON} {_FIELD} accept align alt checked height list max min multiple pattern
        size src step width""",
    "label output": "for form",
    "li ol param style ul": "type",
    "link": "charset crossorigin href hreflang integrity media rel rev sizes target type",
    "meta": "charset content http-equiv media name scheme",
    "meter": "high low max min",
    "object": f"{_BOX} archive border classid codebase codetype data declare form type usemap",
    "ol": "reversed start",
    "optgroup option": "disabled label",
    "option": "selected value",
    "param": "name value valuetype",
    "pre textarea": "wrap",
    "script": "async charset crossorigin defer integrity language nomodule src type",
    "select": f"{_CONTROL} autocomplete multiple required size",
    "source": "media sizes srcset",
    "style": "media",
    "table": "align bgcolor border cellpadding cellspacing frame rules summary width",
    "tbody tfoot thead tr": _ROW,
    "td th": f"{_ROW} abbr axis colspan headers height nowrap rowspan scope width",
    "textarea": _FIELD,
    "track": "default kind label src srclang",
    "video": f"{_MEDIA} height playsinline poster width",
}


def standard_name(element: str, name: str) -> str:
    """`<td colSpan dojoType>` becomes `<td colspan dojoType>`."""
    lower = name.lower()
    if lower == name or element not in KNOWN:
        return name
    lists = [_GLOBAL, *(names for owners, names in _OWN.items() if element in owners.split())]
    return lower if any(lower in names.split() for names in lists) else name
