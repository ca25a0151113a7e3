"""Gives the routes the sources of records that the server was started with. A request can never name any others."""

from typing import Annotated

from fastapi import Depends, Request

from stylegen._commands.verify import Verifier

NO_SOURCES = "this server has nowhere to look references up; start it with --catalogue FILE or --online"


async def _verifier_of(request: Request) -> Verifier | None:
    verifier: Verifier | None = request.app.state.verifier
    return verifier


SharedVerifier = Annotated[Verifier | None, Depends(_verifier_of)]
