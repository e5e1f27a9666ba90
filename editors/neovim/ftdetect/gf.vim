autocmd BufRead,BufNewFile *.gf,*.labels setlocal filetype=gf commentstring=--\ %s
