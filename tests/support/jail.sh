# shellcheck shell=bash
# A jail is the folder ./jail, as the root of a system that has only some of Debian's packages, and a
# user who can write only to /home. Source this after scripts/common.sh and cli.sh.

nobody=65534:65534
: "${scratch:?}"
trap 'as_root rm -rf "$scratch"' EXIT

# make_jail PACKAGE..: copies these from the running system, with all that they depend on.
# shellcheck disable=SC2016 # the variables are dpkg's
make_jail() {
    mkdir -p jail/{dev,etc,home,tmp,usr/{bin,lib,lib64,sbin}}
    ln -st jail usr/{bin,lib,lib64,sbin}
    install -m 666 /dev/null jail/dev/null
    chmod 1777 jail/tmp
    {
        apt-cache depends --recurse --important --installed bash coreutils dash findutils grep gzip mawk sed tar "$@" |
            grep '^[a-z]' | xargs dpkg-query -W -f '${db:Status-Status} ${binary:Package}\n' 2>/dev/null |
            sed -n 's/^installed //p' | xargs dpkg-query -L | grep -vE '^/usr/share/(doc|locale|man)/' || true
        # What the packages' own scripts make.
        find /etc/{alternatives,fonts,R}/ /usr/bin/ /usr/lib/*-linux-gnu/ -maxdepth 2 \
            \( -path '/etc/*' -o -lname '/etc/alternatives/*' \) 2>/dev/null || true
    } | grep -E '^/(bin|etc|lib|lib64|sbin|usr)/' |
        tar -c --no-recursion --ignore-failed-read -T - 2>/dev/null | tar -x -C jail --keep-directory-symlink
}

# jailed COMMAND..: runs it there as the user, with nothing of our environment.
jailed() {
    as_root chown -R "$nobody" jail/home
    as_root env -i HOME=/home PATH=/usr/sbin:/usr/bin OMP_WAIT_POLICY=passive \
        chroot --userspec "$nobody" jail "$@"
}

# jail_lacks NAME..: no file there has such a name.
jail_lacks() {
    local name
    for name in "$@"; do
        equal "$(find jail -type f -name "$name")" ""
    done
}
