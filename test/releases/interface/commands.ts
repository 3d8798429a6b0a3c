import { Command } from "commander";
import { COMMANDS } from "../../../apps/cli/src/commands.js";

interface Parameter {
  readonly required: boolean;
  /** How many values it takes. */
  readonly takes: "none" | "optional" | "one" | "many";
  readonly choices?: readonly string[];
  readonly default?: unknown;
}

/** By command, then by flag or by an argument's position, as in `#1`. */
type Commands = Record<string, Record<string, Parameter>>;

export function todaysProgram() {
  const program = new Command("basisbook");
  for (const addCommand of COMMANDS) addCommand(program);
  return program;
}

export function commandsOf(command: Command, name = command.name()): Commands {
  const parameters: Commands[string] = {};
  command.registeredArguments.forEach(({ required, variadic, argChoices, defaultValue }, at) => {
    const takes = variadic ? "many" : "one";
    parameters[`#${at + 1}`] = { required, takes, choices: argChoices, default: defaultValue };
  });
  for (const option of command.options) {
    const takes = option.variadic ? "many" : option.required ? "one" : option.optional ? "optional" : "none";
    for (const flag of [option.short, option.long].filter((one) => one !== undefined))
      parameters[flag] = {
        required: option.mandatory,
        takes,
        choices: option.argChoices,
        default: option.defaultValue,
      };
  }
  const below = command.commands.map((each) => commandsOf(each, `${name} ${each.name()}`));
  return Object.assign({ [name]: parameters }, ...below);
}

export function commandBreaks(released: Commands, today: Commands): string[] {
  return Object.entries(released).flatMap(([command, old]) => {
    const now = today[command];
    if (!now) return `${command} is gone`;
    return Object.keys({ ...old, ...now }).flatMap((name) => {
      const [was, is, place] = [old[name], now[name], `${command} ${name}`];
      if (!is) return `${place} is gone`;
      if (is.required && !was?.required) return `${place} is now required`;
      if (!was) return [];
      const isWider = name.startsWith("#") && is.takes === "many";
      if (is.takes !== was.takes && !isWider) return `${place} takes another number of values`;
      if (is.choices && !was.choices?.every((choice) => is.choices!.includes(choice)))
        return `${place} has fewer choices`;
      const isSame = was.default === undefined || JSON.stringify(was.default) === JSON.stringify(is.default);
      return isSame ? [] : `${place} has another default`;
    });
  });
}
