import { checkedInt, type Value } from "../values/value.js";
import { asNumber, type Builtin, type Builtins } from "./arguments.js";

function rounding(round: (value: number) => number): Builtin {
  return (_, value) => {
    const number = asNumber(value);
    return typeof number === "bigint" ? number : checkedInt(BigInt(round(number)));
  };
}

function extreme(first: Value, second: Value, wantsLess: boolean): Value {
  const [one, other] = [asNumber(first), asNumber(second)];
  const chosen = one < other === wantsLess ? one : other;
  return typeof one === typeof other ? chosen : Number(chosen);
}

export const NUMBERS: Builtins = {
  floor: rounding(Math.floor),
  ceil: rounding(Math.ceil),
  round: rounding(Math.round),
  min: (_, first, second) => extreme(first, second, true),
  max: (_, first, second) => extreme(first, second, false),
};
