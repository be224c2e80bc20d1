"use strict";

const { window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = (context) => {
  const command = workspace.getConfiguration("vintv").get("path");
  const flags = workspace.createFileSystemWatcher(
    "**/{compile_commands.json,compile_flags.txt,.clang-tidy}",
  );
  context.subscriptions.push(flags);
  client = new LanguageClient(
    "vintv",
    "vintv",
    { command, args: ["--lsp"] },
    {
      documentSelector: ["c", "cpp"].map((language) => ({ scheme: "file", language })),
      synchronize: { fileEvents: flags },
    },
  );
  return client.start().catch(() => {
    window.showErrorMessage(
      `Could not start '${command}'. Set vintv.path to the program, then reload the window.`,
    );
  });
};

exports.deactivate = () => client && client.stop();
