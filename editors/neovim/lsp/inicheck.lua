return {
  cmd = { "inicheck-lsp" },
  filetypes = {
    "cfg", "conf",
    -- generated: file types
    "systemd", "desktop", "editorconfig", "gitconfig", "samba", "dosini",
    -- end
  },
}
