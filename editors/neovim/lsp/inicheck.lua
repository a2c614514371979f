return {
  cmd = { "inicheck-lsp" },
  filetypes = { "dosini", "cfg", "conf", "systemd", "desktop", "gitconfig", "editorconfig", "samba" },
}
