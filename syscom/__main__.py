from syscom.cli import main

main()
