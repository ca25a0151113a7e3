"""The responses of the routes that describe the server: its version, its health and the styles that it offers."""

from pydantic import BaseModel, Field


class Version(BaseModel):
    version: str
    revision: str


class Pool(BaseModel):
    """Requests that can run at once. They share one core."""

    active: int
    idle: int
    maxActive: int


class Health(BaseModel):
    ready: bool
    pool: Pool


class Edition(BaseModel):
    name: str = Field(description="Such as `apa:6`.")
    known_as: str
    has_rules: bool = Field(description="Whether `check` knows its manual.")


class Choices(BaseModel):
    styles: list[str]
    editions: dict[str, list[Edition]] = Field(description="For each style, its usual one first.")
    labels: list[str]
    kinds: dict[str, str] = Field(description="Each kind of work in plain words, by CSL's name.")
    sample: str = Field(description="A small .bib.")
    largest_request: int = Field(description="In bytes.")
    sources: list[str] = Field(
        default=[], description="The catalogues and services in which this server looks references up."
    )
    is_online: bool = Field(default=False, description="Whether it sends references to those services.")
