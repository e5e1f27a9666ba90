autocmd BufRead,BufNewFile *.gf setlocal filetype=gf commentstring=--\ %s
