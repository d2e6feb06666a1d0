// A file layer, a business rule and `main`: each adds what it knows to the same failure.
import { readFileSync } from "node:fs";
import { err, fault, ok, wrap } from "faultline";
import { main } from "faultline/node";

function readBalance(account: string) {
  const path = `accounts/${account}.txt`;
  return wrap(() => readFileSync(path, "utf8"))
    .map(Number)
    .context({ op: "ReadBalance", category: "IO", message: "cannot read the balance" });
}

function withdraw(account: string, amount: number) {
  return readBalance(account)
    .then((balance) => (balance >= amount ? ok(balance - amount) : err(fault("not enough money"))))
    .context({ op: "Withdraw", message: "cannot withdraw", details: { account, amount } });
}

main(() =>
  withdraw("ada", 25)
    .onSuccess((balance) => console.log(`${balance} left`))
    .context({ message: "the payment failed", helps: ["open the account first"] }),
);
