"""What may well be wrong, but cannot be proved so."""

from typing import Self

from suimon._messages import Text, say
from suimon.results._working import StoredModel


class Caution(StoredModel):
    """It stands under the verdict, and does not change it. A sound project has none."""

    id: str
    structure: str = ""
    """Empty when it is about the site or the project as a whole."""
    text: Text

    def about(self, structure: str) -> Self:
        return self.model_copy(update={"structure": structure})


def shown(caution: Caution) -> Text:
    if not caution.structure:
        return caution.text
    return say("cautions.about", name=caution.structure, text=caution.text)


def caution(id: str, /, **fields: object) -> Caution:
    """Its text is the message `caution.ID`, which says what was found and what to do about it."""
    return Caution(id=id, text=say(f"caution.{id}", **fields))
