#include "lsp/Server.h"

#include "lsp/Connection.h"
#include "lsp/Features.h"
#include "support/Paths.h"
#include "vintv/Build.h"

#include "llvm/Support/FormatVariadic.h"

#include <csignal>
#include <unistd.h>

namespace json = llvm::json;
namespace lsp = llvm::lsp;

namespace vintv::tool {
namespace {

using Reply = lsp::Callback<json::Value>;

/// For the parameters that LLVM's types leave out.
struct RawParams {
  json::Value Value = nullptr;

  const json::Value *find(std::initializer_list<llvm::StringRef> Path) const {
    const json::Value *Found = &Value;
    for (llvm::StringRef Key : Path)
      Found = Found && Found->getAsObject() ? Found->getAsObject()->get(Key)
                                            : nullptr;
    return Found;
  }
};

bool fromJSON(const json::Value &Value, RawParams &Params, json::Path) {
  Params.Value = Value;
  return true;
}

/// Leaves out the diagnostics, which may be another server's, and need not
/// parse.
struct ActionParams {
  lsp::TextDocumentIdentifier Document;
  lsp::Range Selection;
  std::vector<std::string> Kinds;
};

bool fromJSON(const json::Value &Value, ActionParams &Params,
              json::Path Where) {
  json::ObjectMapper Members(Value, Where);
  if (!Members || !Members.map("textDocument", Params.Document) ||
      !Members.map("range", Params.Selection))
    return false;
  const RawParams Raw{Value};
  const json::Value *Kinds = Raw.find({"context", "only"});
  return !Kinds || Kinds->getAsNull() ||
         json::fromJSON(*Kinds, Params.Kinds, Where);
}

void applyChange(const lsp::TextDocumentContentChangeEvent &Change,
                 std::string &Text) {
  if (!Change.range) {
    Text = Change.text;
    return;
  }
  // LLVM's own `applyTo` counts columns in bytes.
  SourceText Old = SourceText::ofBuffer(Text);
  auto OffsetOf = [&](const lsp::Position &Where) {
    return Old.offsetOf({static_cast<uint32_t>(Where.line),
                         static_cast<uint32_t>(Where.character)});
  };
  uint32_t Start = OffsetOf(Change.range->start);
  uint32_t End = std::max(Start, OffsetOf(Change.range->end));
  Text.replace(Start, End - Start, Change.text);
}

class Server {
public:
  explicit Server(const Options &Given)
      : Files(Given, [this](AnalyzedDocument &Fresh) { publish(Fresh); }),
        Transport(std::make_unique<Connection>(
                      [this] { Files.workUntilReadable(STDIN_FILENO); },
                      [this](json::Value Id, llvm::Error Why) {
                        Transport.reply(std::move(Id), std::move(Why));
                      },
                      Phase),
                  llvm::outs()),
        Handler(Transport) {
    Handler.method("initialize", this, &Server::initialize);
    Handler.method("shutdown", this, &Server::shutDown);
    Handler.method("textDocument/codeAction", this, &Server::codeActions);
    Handler.method("textDocument/hover", this, &Server::hover);
    Handler.method("textDocument/inlayHint", this, &Server::inlayHints);
    Handler.notification("initialized", this, &Server::initialized);
    Handler.notification("textDocument/didOpen", this, &Server::didOpen);
    Handler.notification("textDocument/didChange", this, &Server::didChange);
    Handler.notification("textDocument/didClose", this, &Server::didClose);
    Handler.notification("textDocument/didSave", this, &Server::didTouchDisk);
    Handler.notification("workspace/didChangeWatchedFiles", this,
                         &Server::didTouchDisk);
  }

  int run() {
    // The only error is the end of the input.
    llvm::consumeError(Transport.run(Handler));
    return Phase == Connection::Phase::ShutDown ? 0 : 1;
  }

private:
  struct OpenFile {
    lsp::URIForFile Uri;
    int64_t Version = 0;
    /// What was last logged, so that it is not repeated at each keystroke.
    std::string Problems;
  };

  static std::string pathOf(const lsp::URIForFile &Uri) {
    return canonicalPath(Uri.file());
  }

  Features featuresOf(AnalyzedDocument &Fresh) {
    return {Fresh, [this](const std::string &File) {
              if (auto Known = Open.find(File); Known != Open.end())
                return Known->second.Uri;
              return llvm::expectedToOptional(lsp::URIForFile::fromFile(File))
                  .value_or(lsp::URIForFile());
            }};
  }

  void initialize(const RawParams &Params, Reply Send) {
    const json::Value *Formats =
        Params.find({"capabilities", "textDocument", "hover", "contentFormat"});
    ShowsMarkdown = Formats && Formats->getAsArray() &&
                    llvm::is_contained(*Formats->getAsArray(), "markdown");
    const json::Value *Refresh = Params.find(
        {"capabilities", "workspace", "inlayHint", "refreshSupport"});
    RefreshesHints = Refresh && Refresh->getAsBoolean() == true;
    const json::Value *Watches =
        Params.find({"capabilities", "workspace", "didChangeWatchedFiles",
                     "dynamicRegistration"});
    WatchesFiles = Watches && Watches->getAsBoolean() == true;
    if (const json::Value *Delay =
            Params.find({"initializationOptions", "debounceMilliseconds"}))
      if (std::optional<int64_t> Number = Delay->getAsInteger())
        Files.setDebounce(
            std::chrono::milliseconds(std::clamp<int64_t>(*Number, 0, 60000)));

    Phase = Connection::Phase::Serving;
    json::Object Sync{
        {"openClose", true},
        {"change", static_cast<int>(lsp::TextDocumentSyncKind::Incremental)},
        {"save", true}};
    Send(json::Object{
        {"serverInfo", json::Object{{"name", "vintv"}, {"version", Version}}},
        {"capabilities", json::Object{{"textDocumentSync", std::move(Sync)},
                                      {"codeActionProvider", true},
                                      {"hoverProvider", true},
                                      {"inlayHintProvider", true}}}});
  }

  /// An editor that watches files tells of a change sooner than the server
  /// looks.
  void initialized(const lsp::NoParams &) {
    if (!WatchesFiles)
      return;
    json::Array Watchers;
    for (const char *Glob : {"**/compile_commands.json", "**/compile_flags.txt",
                             "**/.clang-tidy", "**/*.{h,hh,hpp,hxx,inc,inl}"})
      Watchers.push_back(json::Object{{"globPattern", Glob}});
    json::Object Registration{
        {"id", "files"},
        {"method", "workspace/didChangeWatchedFiles"},
        {"registerOptions", json::Object{{"watchers", std::move(Watchers)}}}};
    request(
        "client/registerCapability",
        json::Object{{"registrations", json::Array{std::move(Registration)}}});
  }

  void shutDown(const lsp::NoParams &, Reply Send) {
    for (const auto &[File, State] : std::exchange(Open, {}))
      Files.close(File);
    Phase = Connection::Phase::ShutDown;
    Send(nullptr);
  }

  void didOpen(const lsp::DidOpenTextDocumentParams &Params) {
    const lsp::TextDocumentItem &Item = Params.textDocument;
    Open[pathOf(Item.uri)] = {Item.uri, Item.version};
    Files.update(pathOf(Item.uri), Item.text);
  }

  void didChange(const lsp::DidChangeTextDocumentParams &Params) {
    std::string File = pathOf(Params.textDocument.uri);
    const std::string *Old = Files.textOf(File);
    if (!Old)
      return;
    std::string Text = *Old;
    for (const auto &Change : Params.contentChanges)
      applyChange(Change, Text);
    Open[File].Version = Params.textDocument.version;
    Files.update(File, std::move(Text));
  }

  void didClose(const lsp::DidCloseTextDocumentParams &Params) {
    const lsp::URIForFile &Uri = Params.textDocument.uri;
    if (Open.erase(pathOf(Uri)) == 0)
      return;
    Files.close(pathOf(Uri));
    Transport.notify(
        "textDocument/publishDiagnostics",
        json::Object{{"uri", Uri}, {"diagnostics", json::Array()}});
  }

  void didTouchDisk(const lsp::NoParams &) { Files.invalidateAll(); }

  void publish(AnalyzedDocument &Fresh) {
    OpenFile &State = Open[Fresh.File];
    std::string Problems;
    for (const Failure &Problem : Fresh.Found.Failures)
      Problems += Problem.File + ": " + Problem.Message + "\n";
    if (!Problems.empty() && Problems != State.Problems)
      Transport.notify(
          "window/logMessage",
          json::Object{{"type", static_cast<int>(lsp::MessageType::Warning)},
                       {"message", json::isUTF8(Problems)
                                       ? Problems
                                       : json::fixUTF8(Problems)}});
    State.Problems = std::move(Problems);
    Transport.notify(
        "textDocument/publishDiagnostics",
        json::Object{{"uri", State.Uri},
                     {"version", State.Version},
                     {"diagnostics", featuresOf(Fresh).diagnostics()}});
    // A change in a header alters hints that the editor would not ask for.
    if (RefreshesHints)
      request("workspace/inlayHint/refresh", std::nullopt);
  }

  /// LLVM's transport would send parameters also where the protocol has none.
  void request(llvm::StringRef Method, std::optional<json::Value> Params) {
    json::Object Message{
        {"jsonrpc", "2.0"}, {"id", ++RequestCount}, {"method", Method}};
    if (Params)
      Message["params"] = std::move(*Params);
    std::string Body = llvm::formatv("{0}", json::Value(std::move(Message)));
    llvm::outs() << "Content-Length: " << Body.size() << "\r\n\r\n" << Body;
    llvm::outs().flush();
  }

  /// Answers from results that match the text, and never from older ones.
  void answer(const lsp::URIForFile &Uri, Reply Send,
              std::function<json::Value(Features)> Compute) {
    if (!Open.contains(pathOf(Uri)))
      return Send(llvm::make_error<lsp::LSPError>(
          "the document is not open", lsp::ErrorCode::InvalidParams));
    Files.read(pathOf(Uri), [this, Send = std::move(Send),
                             Compute = std::move(Compute)](
                                AnalyzedDocument *Fresh) mutable {
      if (Fresh)
        Send(Compute(featuresOf(*Fresh)));
      else
        Send(llvm::make_error<lsp::LSPError>("the document has changed",
                                             lsp::ErrorCode::ContentModified));
    });
  }

  void codeActions(const ActionParams &Params, Reply Send) {
    const std::vector<std::string> &Kinds = Params.Kinds;
    if (!Kinds.empty() &&
        !llvm::is_contained(Kinds, lsp::CodeAction::kQuickFix))
      return Send(json::Array());
    answer(Params.Document.uri, std::move(Send),
           [Range = Params.Selection](Features Shown) {
             return Shown.codeActions(Range);
           });
  }

  void hover(const lsp::TextDocumentPositionParams &Params, Reply Send) {
    answer(Params.textDocument.uri, std::move(Send),
           [this, Cursor = Params.position](Features Shown) {
             return json::toJSON(Shown.hover(Cursor, ShowsMarkdown));
           });
  }

  void inlayHints(const lsp::InlayHintsParams &Params, Reply Send) {
    answer(Params.textDocument.uri, std::move(Send),
           [Range = Params.range](Features Shown) {
             return json::Value(Shown.inlayHints(Range));
           });
  }

  Connection::Phase Phase = Connection::Phase::Starting;
  Workspace Files;
  lsp::JSONTransport Transport;
  lsp::MessageHandler Handler;
  std::map<std::string, OpenFile> Open;
  bool ShowsMarkdown = false;
  bool RefreshesHints = false;
  bool WatchesFiles = false;
  int64_t RequestCount = 0;
};

} // namespace

int runLanguageServer(const Options &Given) {
  // An editor that goes away closes the input too, which ends the loop.
  std::signal(SIGPIPE, SIG_IGN);
  return Server(Given).run();
}

} // namespace vintv::tool
