;;; emacs.el --- vintv for Eglot  -*- lexical-binding: t -*-
;; Add to init.el, then run M-x eglot in a C or C++ buffer.  Eglot gives a
;; buffer one server, so this takes the place of clangd.
(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs
               '((c-mode c++-mode c-ts-mode c++-ts-mode) "vintv" "--lsp")))
