"use strict";

const { window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const command = workspace.getConfiguration("vintv").get("path");
  client = new LanguageClient(
    "vintv",
    "vintv",
    { command, args: ["--lsp"] },
    {
      documentSelector: ["c", "cpp"].map((language) => ({ scheme: "file", language })),
    },
  );
  return client.start().catch(() => {
    window.showErrorMessage(
      `Could not start '${command}'. Set vintv.path to the program, then reload the window.`,
    );
  });
};

exports.deactivate = () => client && client.stop();
