-- Tacit for Neovim 0.11 or later. Copy this file to ~/.config/nvim/plugin/, and put `tacit` on PATH.

vim.filetype.add({ extension = { tacit = "tacit" } })

vim.lsp.config("tacit", {
  cmd = { "tacit", "lsp" },
  -- Neovim tells Prolog from Perl by a .pl file's text. Remove "ocaml" to leave .ml files to another server.
  filetypes = { "tacit", "ocaml", "prolog" },
  settings = { tacit = { level = "auto", hints = { maxLength = 40 } } },
  on_attach = function(_, buffer)
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end,
})
vim.lsp.enable("tacit")

vim.api.nvim_create_autocmd("FileType", {
  pattern = "tacit",
  callback = function(event)
    vim.bo[event.buf].commentstring = "(* %s *)"
    -- Scheduled, since Neovim first sets the syntax to the file type's name.
    vim.schedule(function()
      if vim.api.nvim_buf_is_valid(event.buf) then
        vim.bo[event.buf].syntax = "ocaml"
      end
    end)
  end,
})
