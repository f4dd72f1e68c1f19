const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const [command, ...args] = vscode.workspace.getConfiguration("viable").get("command");
  // Another extension may have claimed these files for its colours.
  const documentSelector = ["viable", "yacc", "bison", "lex", "flex", "bnf", "ebnf"].flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ language, scheme })),
  );
  const synchronize = { fileEvents: vscode.workspace.createFileSystemWatcher("**/*.{viable,inc}") };
  client = new LanguageClient("viable", "Viable", { command, args }, { documentSelector, synchronize });
  return client.start();
};

exports.deactivate = () => client?.stop();
