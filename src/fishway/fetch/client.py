"""Patient, bounded GETs. No message holds an address, since one may carry a key."""

from __future__ import annotations

import time
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urljoin, urlsplit

import requests
from requests.adapters import HTTPAdapter
from urllib3.exceptions import HTTPError, TimeoutError
from urllib3.util import Retry

import fishway

TRIES = 3
_MOST_REDIRECTS = 3
_LONGEST_RETRY_AFTER = 120
# A reply may take this many time-outs in all, however steadily it trickles.
_TIME_OUTS_IN_A_REPLY = 10


class FetchError(Exception):
    """One download failed, and its file is as it was. `may_pass` if another try could work."""

    def __init__(self, why: str, may_pass: bool = False) -> None:
        super().__init__(why)
        self.may_pass = may_pass


@dataclass(frozen=True)
class Limits:
    timeout_seconds: float
    pause_seconds: float
    most_bytes: float


class Client:
    def __init__(self, limits: Limits) -> None:
        self.limits, self._is_first = limits, True
        retry = Retry(
            total=TRIES - 1,
            status_forcelist=(429, 500, 502, 503, 504),
            backoff_factor=limits.pause_seconds,
            retry_after_max=_LONGEST_RETRY_AFTER,
            raise_on_status=False,
        )
        self.session = requests.Session()
        self.session.headers["User-Agent"] = f"fishway/{fishway.__version__}"
        for scheme in ("http://", "https://"):
            self.session.mount(scheme, HTTPAdapter(max_retries=retry))

    def download(self, address: str, query: Mapping[str, object], into: Path) -> None:
        if not self._is_first:
            time.sleep(self.limits.pause_seconds)
        self._is_first = False
        try:
            with self._reply(address, query) as reply:
                if reply.status_code != 200:
                    is_busy = reply.status_code == 429
                    asks = ": it asks for fewer requests" if is_busy else ""
                    raise FetchError(f"The service answered with status {reply.status_code}{asks}.")
                self._copy(reply, into)
        except (requests.RequestException, HTTPError) as error:
            raise self._plainly(error) from None

    def _reply(self, address: str, query: Mapping[str, object]) -> requests.Response:
        """Redirects are followed only within the service."""
        prepared = self.session.prepare_request(
            requests.Request("GET", address, params={k: str(v) for k, v in query.items()})
        )
        for _ in range(_MOST_REDIRECTS + 1):
            url = str(prepared.url)
            options = self.session.merge_environment_settings(url, {}, True, None, None)
            # Straight to the adapter: the session would read a redirect's body with no limit.
            reply = self.session.get_adapter(url).send(
                prepared, timeout=self.limits.timeout_seconds, **options
            )
            if not reply.is_redirect:
                return reply
            reply.close()
            prepared.url = urljoin(url, reply.headers["Location"])
            if urlsplit(prepared.url)[:2] != urlsplit(address)[:2]:
                raise FetchError("The service points to another address. Check its setting.")
        raise FetchError("The service redirects without end.")

    def _copy(self, reply: requests.Response, into: Path) -> None:
        deadline = time.monotonic() + _TIME_OUTS_IN_A_REPLY * self.limits.timeout_seconds
        with into.open("wb") as file:
            while chunk := reply.raw.read1(1 << 16, decode_content=True):
                file.write(chunk)
                if file.tell() > self.limits.most_bytes:
                    raise FetchError("The reply is larger than fetch_max_megabytes allows.")
                if time.monotonic() > deadline:
                    raise FetchError("The reply came too slowly. See fetch_timeout_seconds.")

    def _plainly(self, error: Exception) -> FetchError:
        cause = error.args[0] if error.args else None
        if isinstance(error, requests.Timeout | TimeoutError) or "timed out" in str(cause):
            waited = self.limits.timeout_seconds
            return FetchError(
                f"The service was silent for {waited:g} s. See fetch_timeout_seconds."
            )
        if isinstance(error, HTTPError):
            return FetchError("The reply was cut short.", may_pass=True)
        return FetchError(f"The service could not be reached ({type(error).__name__}).")
