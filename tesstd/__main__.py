from tesstd.cli import main

main()
