"""A client written from transformer.proto alone, and what it must see.

Runs beside the generated stubs, a module in `in` and the command line's BOTH output in `expected`.
REGISTRY names the registry file of a running daemon.
"""

import hashlib
import hmac
import json
import os
import queue
import secrets
import unittest
from dataclasses import dataclass, field
from pathlib import Path

import grpc
from atomicfud.v1 import transformer_pb2 as pb
from atomicfud.v1.transformer_pb2_grpc import TransformerStub

REGISTRY = json.loads(Path(os.environ["REGISTRY"]).read_text())
STUB = TransformerStub(grpc.insecure_channel(f"127.0.0.1:{REGISTRY['port']}", [("grpc.enable_http_proxy", 0)]))
TIMEOUT_SECONDS = 600
# Smaller than a class, so that chunks end in the middle of files.
CHUNK_BYTES = 333


@dataclass
class Result:
    output: dict
    needed: list = field(default_factory=list)
    cached: list = field(default_factory=list)
    diagnostics: list = field(default_factory=list)
    refused: bool = False


def proof(side, nonce, secret=REGISTRY["secret"]):
    return hmac.new(secret.encode(), f"{side}:{nonce}".encode(), hashlib.sha256).hexdigest()


def credentials(nonce, secret=REGISTRY["secret"]):
    return [("atomicfud-nonce", nonce), ("atomicfud-proof", proof("client", nonce, secret))]


def check_daemon(call, nonce):
    if not hmac.compare_digest(dict(call.initial_metadata())["atomicfud-proof"], proof("daemon", nonce)):
        raise PermissionError("the daemon does not prove the secret")


def unary(method, request):
    nonce = secrets.token_hex(32)
    response, call = method.with_call(request, metadata=credentials(nonce), timeout=TIMEOUT_SECONDS)
    check_daemon(call, nonce)
    return response


def listing(classes):
    return [pb.File(path=path, size=len(data), sha256=hashlib.sha256(data).digest()) for path, data in classes.items()]


def transform(classes, manifest=None, variant=pb.JVM_VARIANT_BOTH):
    nonce, requests = secrets.token_hex(32), queue.Queue()
    call = STUB.Transform(iter(requests.get, None), metadata=credentials(nonce), timeout=TIMEOUT_SECONDS)
    try:
        check_daemon(call, nonce)
        for file in manifest or listing(classes):
            requests.put(pb.TransformRequest(manifest=pb.Manifest(files=[file])))
        requests.put(pb.TransformRequest(start=pb.Start(jvm_variant=variant)))
        return converse(call, requests, classes)
    finally:
        requests.put(None)


def converse(call, requests, classes):
    paths, result = list(classes), Result(dict(classes))
    for response in call:
        step = response.WhichOneof("step")
        if step == "need":
            needed = [paths[file] for file in response.need.files]
            result.needed += needed
            content = b"".join(classes[path] for path in needed)
            for start in range(0, len(content), CHUNK_BYTES):
                requests.put(pb.TransformRequest(content=content[start : start + CHUNK_BYTES]))
        elif step == "change":
            result.cached.append(response.change.cached)
            apply_change(call, response.change, paths[response.change.file], result.output)
        elif step == "diagnostic":
            result.diagnostics.append(response.diagnostic)
        elif step == "done":
            result.refused = response.done.refused
            return result
    raise EOFError("the call ended without `done`")


def apply_change(call, change, path, output):
    if change.removed:
        del output[path]
        return
    content = b""
    while len(content) < change.size + change.versioned_size:
        content += next(call).content
    output[path] = content[: change.size]
    if change.HasField("versioned_size"):
        output["META-INF/versions/9/" + path] = content[change.size :]


def read_classes(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in sorted(Path(folder).rglob("*.class"))}


class Contract(unittest.TestCase):
    def setUp(self):
        self.classes = read_classes("in")
        unary(STUB.ClearCache, pb.ClearCacheRequest())

    def assert_fails(self, code, action):
        with self.assertRaises(grpc.RpcError) as failure:
            action()
        self.assertEqual(failure.exception.code(), code)

    def test_the_output_is_that_of_the_command_line(self):
        result = transform(self.classes)
        self.assertEqual(result.output, read_classes("expected"))
        self.assertTrue(self.classes.keys() - result.output.keys(), "a class is removed")
        self.assertTrue(result.output.keys() - self.classes.keys(), "a class has a versioned form")
        self.assertEqual((set(result.needed), set(result.cached)), (set(self.classes), {False}))

    def test_a_second_call_needs_no_content(self):
        first, second = transform(self.classes), transform(self.classes)
        self.assertEqual((second.output, second.needed, set(second.cached)), (first.output, [], {True}))

    def test_another_variant_needs_only_the_classes_to_rewrite(self):
        transform(self.classes)
        result = transform(self.classes, variant=pb.JVM_VARIANT_VH)
        self.assertIn("trace_format/Traced.class", result.needed)
        self.assertNotIn("a/First.class", result.needed)

    def test_a_cut_class_is_refused_with_no_changes(self):
        self.classes["a/First.class"] = self.classes["a/First.class"][:20]
        result = transform(self.classes)
        found = [(each.severity, each.code, each.input) for each in result.diagnostics]
        self.assertEqual(found, [(pb.SEVERITY_ERROR, "malformed-class", "a/First.class")])
        self.assertEqual((result.refused, result.output), (True, self.classes))

    def test_a_size_past_the_limit_is_refused_before_any_content(self):
        result = transform({}, [pb.File(path="not named like a class", size=1 << 60, sha256=bytes(32))])
        self.assertEqual((result.refused, result.needed, result.diagnostics[0].code), (True, [], "past-limit"))

    def test_content_that_does_not_match_its_digest_is_not_cached(self):
        manifest = listing({"A.class": self.classes["a/First.class"]})
        manifest[0].sha256 = bytes(32)
        wrong = {"A.class": self.classes["a/First.class"]}
        self.assert_fails(grpc.StatusCode.INVALID_ARGUMENT, lambda: transform(wrong, manifest))
        self.assertEqual(unary(STUB.Status, pb.StatusRequest()).summaries.entries, 0)

    def test_an_unknown_variant_is_an_invalid_argument(self):
        self.assert_fails(grpc.StatusCode.INVALID_ARGUMENT, lambda: transform(self.classes, variant=9))

    def test_no_call_works_without_the_secret(self):
        for metadata in [[], credentials("a nonce", "a wrong secret")]:
            options = {"metadata": metadata, "timeout": TIMEOUT_SECONDS}
            for action in [
                lambda: next(STUB.Transform(iter([]), **options)),
                lambda: STUB.Status(pb.StatusRequest(), **options),
                lambda: STUB.ClearCache(pb.ClearCacheRequest(), **options),
                lambda: STUB.Stop(pb.StopRequest(), **options),
            ]:
                self.assert_fails(grpc.StatusCode.UNAUTHENTICATED, action)

    def test_status_names_the_registered_daemon(self):
        status = unary(STUB.Status, pb.StatusRequest())
        self.assertEqual((status.pid, status.port), (REGISTRY["pid"], REGISTRY["port"]))


if __name__ == "__main__":
    unittest.main()
