// A small calculator whose errors point into the expression. Usage: tsx expression.ts ["1 + 2"]
import { at, err, fault, gen, label, ok, type Result, source, type Source, span, type Span, suggest } from "faultline";
import { formatDiagnostic } from "faultline/format";

interface Token {
  text: string;
  span: Span;
}

interface Value {
  number: number;
  span: Span;
}

const CONSTANTS = new Map([
  ["pi", Math.PI],
  ["tau", 2 * Math.PI],
]);
const LEVELS: Record<string, (a: number, b: number) => number>[] = [
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => a / b },
];

function calculate(input: Source): Result<number> {
  const tokens: Token[] = [...input.text.matchAll(/\d+(\.\d+)?|[a-z]+|\S/gu)].map(({ 0: text, index }) => ({
    text,
    span: span(input, index, index + text.length),
  }));
  const peek = () => tokens[0] ?? { text: "", span: span(input, input.text.length) };
  const take = () => tokens.shift() ?? peek();
  const from = (first: Span, last: Span) => span(input, first.start, last.end);

  function atom(): Result<Value> {
    const token = take();
    if (/^\d/.test(token.text)) return ok({ number: Number(token.text), span: token.span });
    if (/^[a-z]/.test(token.text)) {
      const number = CONSTANTS.get(token.text);
      if (number !== undefined) return ok({ number, span: token.span });
      const unknown = at(fault(`unknown name \`${token.text}\``, { code: 2 }), token.span, "not a constant");
      return err(suggest(unknown, token.text, CONSTANTS.keys()));
    }
    if (token.text !== "(") return err(at(fault("expected a value", { code: 1 }), token.span));
    return binary(0).then(({ number }) => {
      const close = take();
      if (close.text === ")") return ok({ number, span: from(token.span, close.span) });
      return err(
        label(at(fault("unclosed bracket", { code: 3 }), close.span, "expected `)`"), token.span, "opened here"),
      );
    });
  }

  function binary(level: number): Result<Value> {
    const operators = LEVELS[level];
    if (!operators) return atom();
    return gen(function* () {
      let left = yield* binary(level + 1);
      while (Object.hasOwn(operators, peek().text)) {
        const operator = take();
        const right = yield* binary(level + 1);
        if (operator.text === "/" && right.number === 0) {
          return err(label(at(fault("division by zero", { code: 4 }), operator.span), right.span, "this is 0"));
        }
        left = { number: operators[operator.text]!(left.number, right.number), span: from(left.span, right.span) };
      }
      return ok(left);
    });
  }

  return binary(0).then(({ number }) =>
    tokens[0] ? err(at(fault("expected an operator"), tokens[0].span)) : ok(number),
  );
}

const given = process.argv.slice(2);
const outputs = (given.length ? given : ["2 * (3 + 4)", "2 * (3 + 4", "10 / (5 - 5)", "2 * tua"]).map((text) =>
  calculate(source(text, "input")).match({ ok: (value) => `${text} = ${value}`, err: formatDiagnostic }),
);
console.log(outputs.join("\n\n"));
