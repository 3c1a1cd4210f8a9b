jackc_add_part(Hack USES Support)
