"""Writes the OpenAPI description and the console's message types from the protos. `.ci/protos --write` runs it.

Usage: describe_api.py IMAGE.json OPENAPI.json TYPES.d.ts, where IMAGE.json is what `buf build` makes of the protos.
"""
import json
import pathlib
import re
import sys

PACKAGE = "shiploads.v1"

# The places of declarations in a file's descriptor, by which its comments are found.
MESSAGE, SERVICE, MEMBER = 4, 6, 2

# Each scalar in OpenAPI and in TypeScript. JSON carries a number that is not finite in quotes.
NUMBER = {"oneOf": [{"type": "number"}, {"enum": ["NaN", "Infinity", "-Infinity"]}]}
SCALARS = {
    "TYPE_DOUBLE": (NUMBER, "number"),
    "TYPE_FLOAT": (NUMBER, "number"),
    "TYPE_INT32": ({"type": "integer", "format": "int32"}, "number"),
    "TYPE_UINT32": ({"type": "integer", "minimum": 0}, "number"),
    "TYPE_INT64": ({"type": "integer", "format": "int64"}, "number"),
    "TYPE_UINT64": ({"type": "integer", "minimum": 0}, "number"),
    "TYPE_BOOL": ({"type": "boolean"}, "boolean"),
    "TYPE_STRING": ({"type": "string"}, "string"),
    "TYPE_BYTES": ({"type": "string", "contentEncoding": "base64"}, "string"),
}
REFUSAL = {
    "description": "A refusal. Its message names the cause and the place.",
    "type": "object",
    "properties": {
        "code": {"type": "integer", "description": "The gRPC status."},
        "message": {"type": "string"},
        "details": {"type": "array", "items": {"type": "object"}, "description": "Empty or absent."},
    },
}


def read(image):
    """The package's messages by name, and its calls; each declaration gets its comment."""
    messages, calls = {}, []
    for file in (file for file in image["file"] if file.get("package") == PACKAGE):
        comments = {
            tuple(place.get("path", [])): " ".join(place.get("leadingComments", "").split())
            for place in file["sourceCodeInfo"]["location"]
        }
        for i, message in enumerate(file.get("messageType", [])):
            message["comment"] = comments[MESSAGE, i]
            for j, field in enumerate(message.setdefault("field", [])):
                field["comment"] = comments[MESSAGE, i, MEMBER, j]
                entries = [nested for nested in message.get("nestedType", []) if nested["name"] == name_of(field)]
                field["value"] = entries[0]["field"][1] if entries else None
            messages[message["name"]] = message
        for i, service in enumerate(file.get("service", [])):
            for j, method in enumerate(service["method"]):
                calls.append(method | {"service": service["name"], "comment": comments[SERVICE, i, MEMBER, j]})
    return dict(sorted(messages.items())), calls


def name_of(field, key="typeName"):
    return field.get(key, "").rsplit(".", 1)[-1]


def is_list(field):
    return field["label"] == "LABEL_REPEATED"


def reference(name):
    return {"$ref": f"#/components/schemas/{name}"}


def schema_of(field):
    if field.get("value"):
        return {"type": "object", "additionalProperties": schema_of(field["value"])}
    one = reference(name_of(field)) if field["type"] == "TYPE_MESSAGE" else SCALARS[field["type"]][0]
    return {"type": "array", "items": one} if is_list(field) else one


def operation_of(call, route, has_body, messages):
    request, streams = name_of(call, "inputType"), call.get("serverStreaming")
    in_path = re.findall(r"{(\w+)}", route)
    parameters = [
        {"name": field["name"], "in": "path", "required": True} if field["name"] in in_path
        else {"name": field["jsonName"], "in": "query"}
        for field in messages[request]["field"]
    ]
    operation = {
        "tags": [call["service"]],
        "operationId": call["name"],
        "description": call["comment"],
        "parameters": [
            parameter | {"description": field["comment"], "schema": schema_of(field)}
            for parameter, field in zip(parameters, messages[request]["field"])
            if parameter["in"] == "path" or not has_body
        ],
        "responses": {
            "200": {
                "description": "A stream of such documents, one to a line." if streams else "The reply.",
                "content": {"application/json": {"schema": reference(name_of(call, "outputType"))}},
            },
            "default": {"$ref": "#/components/responses/Refusal"},
        },
    }
    if has_body:
        operation["requestBody"] = {"required": True, "content": {"application/json": {"schema": reference(request)}}}
    return operation


def openapi(messages, calls):
    paths = {}
    for call in calls:
        rule = call["options"]["[google.api.http]"]
        verb = "post" if "post" in rule else "get"
        paths.setdefault(rule[verb], {})[verb] = operation_of(call, rule[verb], "body" in rule, messages)
    schemas = {
        name: {
            "description": message["comment"],
            "type": "object",
            "properties": {field["jsonName"]: schema_of(field) | {"description": field["comment"]} for field in message["field"]},
        }
        for name, message in messages.items()
    }
    document = {
        "openapi": "3.1.0",
        "info": {"title": "ShipLoads.Daq", "version": "v1", "description": "Values are SI at model scale unless said otherwise."},
        "security": [{}, {"token": []}],
        "paths": dict(sorted(paths.items())),
        "components": {
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
            "responses": {"Refusal": {"description": "Not done.", "content": {"application/json": {"schema": REFUSAL}}}},
            "schemas": schemas,
        },
    }

    # A line for each route and each message keeps the file short and its changes readable.
    def lines(value, depth):
        if depth == 0 or not isinstance(value, dict):
            return json.dumps(value, ensure_ascii=False)
        below = {"components": 2, "paths": 1, "schemas": 1}
        return "{\n" + ",\n".join(f"{json.dumps(key)}: {lines(item, below.get(key, 0))}" for key, item in value.items()) + "\n}"

    return lines(document, 1) + "\n"


def type_of(field):
    if field.get("value"):
        return f"Record<string, {type_of(field['value'])}>"
    one = name_of(field) if field["type"] == "TYPE_MESSAGE" else SCALARS[field["type"]][1]
    return f"{one}[]" if is_list(field) else one


def may_be_absent(field):
    """The server sends every other field, even with its default value."""
    single_message = field["type"] == "TYPE_MESSAGE" and not is_list(field)
    return field.get("proto3Optional") or (single_message and (name_of(field) == "Interval" or "absent" in field["comment"].lower()))


def typescript(messages):
    declarations = [
        f"  interface {name} {{ "
        + "".join(f"{field['jsonName']}{'?' if may_be_absent(field) else ''}: {type_of(field)}; " for field in message["field"])
        + "}\n"
        for name, message in messages.items()
    ]
    return f"// Generated from protos/shiploads/v1 by `.ci/protos --write`.\ndeclare namespace V1 {{\n{''.join(declarations)}}}\n"


def main(image, openapi_path, types_path):
    messages, calls = read(json.loads(pathlib.Path(image).read_text(encoding="utf-8")))
    pathlib.Path(openapi_path).write_text(openapi(messages, calls), encoding="utf-8", newline="\n")
    pathlib.Path(types_path).write_text(typescript(messages), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
