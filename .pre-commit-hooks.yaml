# pre-commit's `rust` language cannot install from a workspace, so this builds the Python package. It needs cargo.
- id: inicheck
  name: inicheck
  description: Checks INI files against their master configs
  entry: inicheck --skip-unclaimed
  language: python
  # generated: files
  files: &known '(\.(ini|cfg|cnf|conf)|(^|/)([^/]*override[^/]*\.service|[^/]*\.service|[^/]*\.socket|[^/]*\.timer|[^/]*\.path|[^/]*\.mount|[^/]*\.automount|[^/]*\.swap|[^/]*\.slice|[^/]*\.target|[^/]*\.network|[^/]*\.netdev|network/[^/]*\.link|[^/]*\.container|[^/]*\.volume|[^/]*\.kube|containers/systemd/[^/]*\.network|containers/systemd/[^/]*/[^/]*\.network|containers/systemd/[^/]*\.pod|containers/systemd/[^/]*\.image|containers/systemd/[^/]*\.build|containers/systemd/[^/]*\.artifact|[^/]*quadlet[^/]*/[^/]*\.network|[^/]*quadlet[^/]*/[^/]*/[^/]*\.network|[^/]*\.desktop|autostart/[^/]*\.desktop|\.local/share/applications/[^/]*\.desktop|dbus-1/services/[^/]*\.service|dbus-1/system-services/[^/]*\.service|[^/]*\.repo|\.editorconfig|[^/]*\.gitconfig|gitconfig|\.gitconfig\.local|git/config|\.git/config|\.gitmodules|[^/]*\.nmconnection|php\.ini-[^/]*|php-fpm\.conf\.default|php[^/]*fpm[^/]*\.d/[^/]*\.conf\.default|fail2ban/fail2ban\.local|fail2ban\.d/[^/]*\.local|jail\.local|jail\.d/[^/]*\.local|fail2ban/paths-[^/]*\.local|filter\.d/[^/]*\.local|action\.d/[^/]*\.local|\.coveragerc|\.flake8|\.pylintrc|pylintrc|[^/]*\.pylintrc|[^/]*\.inventory|[^/]*\.unit|[^/]*\.systemd|[^/]*\.override|[^/]*_override|[^/]*\.service\.d|[^/]*\.device|[^/]*\.link|networkd\.conf\.[^/]*|[^/]*\.pod|[^/]*\.image|[^/]*\.build|[^/]*\.artifact|[^/]*\.dbus|[^/]*\.dbus-service|yum\.repos\.d/[^/]*\.repo|[^/]*\.repo\.[^/]*|[^/]*gitconfig[^/]*|system-connections/[^/]*|[^/]*\.nmconnection\.[^/]*|[^/]*\.connection|[^/]*\.keyfile|NetworkManager\.conf\.[^/]*|[^/]*\.cnf-[^/]*|[^/]*\.ini-[^/]*|supervisord\.conf\.[^/]*|[^/]*\.supervisor|[^/]*\.supervisord|[^/]*\.uwsgi|[^/]*sssd[^/]*\.conf\.[^/]*|sssd\.conf[^/]*|[^/]*\.local|[^/]*fail2ban[^/]*\.cf|[^/]*\.fail2ban|[^/]*\.jail|[^/]*\.filter|[^/]*jail[^/]*\.local|paths-[^/]*\.local|fail2ban[^/]*\.local|fail2ban[^/]*\.cf|[^/]*coveragerc[^/]*|[^/]*pylintrc[^/]*|[^/]*pylint[^/]*\.rc|\.pylint|pip\.conf[^/]*|alembic\.ini[^/]*|hosts|hosts-[^/]*|hosts_[^/]*|hosts\.[^/]*|[^/]*-hosts|[^/]*_hosts|[^/]*\.hosts|[^/]*inventory[^/]*|inventory/[^/]*|inventory/[^/]*/[^/]*|inventories/[^/]*|inventories/[^/]*/[^/]*|production|staging|multinode|all-in-one|[^/]*\.inv|platformio[^/]*\.ini[^/]*|([^/]*service[^/]*|[^/]*socket[^/]*|[^/]*timer[^/]*|[^/]*systemd[^/]*|[^/]*unit[^/]*|[^/]*override[^/]*|[^/]*journal[^/]*|[^/]*logind[^/]*|[^/]*resolved[^/]*|[^/]*timesync[^/]*|[^/]*coredump[^/]*|[^/]*link[^/]*|[^/]*network[^/]*|[^/]*netdev[^/]*|[^/]*interface[^/]*|[^/]*vlan[^/]*|[^/]*container[^/]*|[^/]*quadlet[^/]*|[^/]*desktop[^/]*|[^/]*dbus[^/]*|[^/]*repo[^/]*|[^/]*yum[^/]*|[^/]*connection[^/]*|NM[^/]*|nm[^/]*|[^/]*cnf[^/]*|[^/]*fpm[^/]*|[^/]*pool[^/]*|[^/]*fpm[^/]*/[^/]*|[^/]*supervisor[^/]*|[^/]*wsgi[^/]*|[^/]*wsgi[^/]*/[^/]*|[^/]*bouncer[^/]*|[^/]*sssd[^/]*|[^/]*fail2ban[^/]*|[^/]*jail[^/]*|filter[^/]*|[^/]*hosts[^/]*)\.(j2|jinja|jinja2|erb|epp|in|tmpl|tpl|tftpl|template|example|sample|dist)))(\.(j2|jinja|jinja2|erb|epp|in|tmpl|tpl|tftpl|template|example|sample|dist))*$'
  # end
  require_serial: true

- id: inicheck-installed
  name: inicheck
  description: The same, with the inicheck that is on the PATH
  entry: inicheck --skip-unclaimed
  language: system
  # generated: the same files
  files: *known
  # end
  require_serial: true
